#pragma once

#include "core/fabrication/part_sizes.h"
#include "core/study/task.h"

namespace lw {

/// A linkage that is kept to compare others with.
struct Pinned {
    LinkageShape shape;
    UnknownFields unknown{};

    bool operator==(const Pinned&) const = default;
};

/// A task that the designer has left for one of another kind, with its linkages as they are in a Design.
struct KeptTask {
    Task task{};
    std::optional<LinkageShape> chosen{};
    std::size_t assembly = 0;
    std::vector<Pinned> pinned{};
    std::optional<Pinned> chosen_as_read{};
    UnknownFields unknown{};

    bool operator==(const KeptTask&) const = default;
};

/// Everything that a file keeps and that undo restores.
struct Design {
    std::string name{};
    Unit unit = Unit::Millimetre;
    Task task{};

    /// The chosen linkage's own dimensions, so that it reopens the same whatever the solver proposes.
    std::optional<LinkageShape> chosen{};
    /// The branch to run on, counted on from the one that does the task.
    std::size_t assembly = 0;
    std::vector<Pinned> pinned{};
    std::vector<KeptTask> kept_tasks{}; ///< At most one of each other kind.
    /// Read it through `least_transmission`.
    double transmission_limit = usual_transmission_limit;
    PartSettings parts{};
    std::optional<Picture> picture{};

    UnknownFields unknown{};
    /// Its unknown fields describe that linkage alone, and are not saved with another.
    std::optional<Pinned> chosen_as_read{};
    UnknownFields unknown_in_picture{};

    const FourBar* chosen_four_bar() const { return chosen ? std::get_if<FourBar>(&*chosen) : nullptr; }

    /// For another problem, in which the earlier choice means nothing.
    void reset_choice() {
        chosen.reset();
        assembly = 0;
    }

    /// The one limit that steers searches, colours drawings and decides which linkages work. A task that has
    /// it among its requirements also leaves out the linkages that are under it.
    double least_transmission() const;
    void set_least_transmission(double angle);

    const KeptTask* kept_task(std::string_view kind) const;
    /// `next` replaces any task of its own kind. One of another kind is kept, unless it is blank.
    void take_task(Task next);
    /// Makes the task of this kind the open one. False if there is none.
    bool return_to(std::string_view kind);

    bool operator==(const Design&) const = default;
};

/// The same machine at the same real size, in another unit.
Design converted(Design design, Unit unit);

} // namespace lw
