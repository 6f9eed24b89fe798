#pragma once

#include "ui/document/document.h"

#include <QComboBox>

#include <optional>

namespace lw {

/// Changes the kind of task. The task that is left is kept in the design, and comes back with its kind.
class KindChooser : public QComboBox {
    Q_OBJECT

public:
    explicit KindChooser(Document& document);

protected:
    /// A stray turn of the wheel must not replace the task.
    void wheelEvent(QWheelEvent* event) override;

private:
    void show_design();
    void change_to(std::size_t kind);

    Document& document_;
    std::optional<Task>
        offered_; ///< The starting task that was last made here. Unedited, it is not worth keeping.
};

} // namespace lw
