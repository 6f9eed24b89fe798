#pragma once

#include "core/math/geometry/similarity.h"
#include "core/study/task.h"

namespace lw {

/// The poses, points or joints of a planar task, as things that can be selected and edited together.
class Selectable {
public:
    using Items = std::vector<std::size_t>; ///< Rising indices into `places`.

    Selectable() = default;
    Selectable(const Selectable&) = delete;
    Selectable& operator=(const Selectable&) = delete;
    virtual ~Selectable() = default;

    /// The task as it stands on the canvas, which is what an edit starts from.
    virtual Task shown(const Task& task) const { return task; }

    /// Called when something is selected, and after each edit.
    virtual void hold_still() const {}
    virtual void show_edited() const {}

    virtual Polyline places(const Task& task) const = 0;

    /// Returns why not, if it cannot be done.
    virtual std::optional<std::string> transform(Task& task, const Items& items,
                                                 const Similarity& map) const = 0;
    virtual void erase(Task& task, const Items& items) const = 0;

    /// A task of only these items.
    virtual Task extract(const Task& task, const Items& items) const = 0;

    /// The items of a task of the same kind come after those that there are.
    virtual void append(Task& task, const Task& other) const = 0;
};

/// For a task whose items are one of its lists.
template <class Kind, auto List>
class SelectableList : public Selectable {
public:
    void erase(Task& task, const Items& items) const override { list_in(task) = picked(task, items, false); }

    Task extract(const Task& task, const Items& items) const override {
        Kind part;
        part.*List = picked(task, items, true);
        return part;
    }

    void append(Task& task, const Task& other) const override {
        std::ranges::copy(list_in(other), std::back_inserter(list_in(task)));
    }

protected:
    static auto& list_in(auto& task) { return std::get<Kind>(task).*List; }

private:
    static auto picked(const Task& task, const Items& items, bool selected) {
        std::remove_cvref_t<decltype(Kind{}.*List)> kept;
        for (std::size_t i = 0; i < list_in(task).size(); ++i) {
            if (std::ranges::binary_search(items, i) == selected) {
                kept.push_back(list_in(task)[i]);
            }
        }
        return kept;
    }
};

} // namespace lw
