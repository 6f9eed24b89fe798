#pragma once

#include "ui/canvas/selectable.h"
#include "ui/canvas/tools.h"
#include "ui/document/document.h"

class QMimeData;

namespace lw {

/// Which of a task's poses, points or joints are selected, and what can be done with them together.
class Selection : public QObject {
    Q_OBJECT

public:
    explicit Selection(Document& document);

    /// Null for a task that has nothing to select.
    void set_selectable(const Selectable* selectable);
    bool is_possible() const;
    std::size_t size() const { return items_.size(); }
    Polyline selected_places() const;

    void clear();
    void select_all();

    /// With `toggles`, what is in the box changes sides, and the rest stays as it is.
    void select_in(const Box& box, bool toggles);

    /// Of a selection of two or more: one of its items, or the handle that turns or scales it.
    std::optional<Handle> handle_at(const Pointer& pointer, double pixels) const;
    void draw(Stage& stage) const;

    /// About the middle of the selection.
    void transform(const QString& name, Similarity map);
    void erase();
    void copy() const;

    /// New items are put so far beside any that they would hide, and are selected.
    void duplicate(double aside);
    bool paste(const QMimeData* clipboard, double aside);

signals:
    void changed();

private:
    Task shown() const { return selectable_->shown(document_.design().task); }
    void set_items(Selectable::Items items);
    void insert(const QString& name, Task part, double aside);
    void commit(const QString& name, Task task);
    Move moving(const std::function<Similarity(const Pointer&)>& map_for) const;

    Document& document_;
    const Selectable* selectable_ = nullptr;
    Selectable::Items items_;
    std::size_t count_ = 0; ///< Of all items, when these were selected.
};

} // namespace lw
