#pragma once

#include "core/drawing/legend.h"
#include "core/tasks/task_kind.h"

namespace lw {

/// What a task adds to a scene. It may not have been solved yet.
class TaskScene {
public:
    explicit TaskScene(const Solved& solved) : solved_(solved) {}
    TaskScene(const TaskScene&) = delete;
    TaskScene& operator=(const TaskScene&) = delete;
    virtual ~TaskScene() = default;

    /// What lies behind the linkage and stays still.
    virtual void draw_backdrop(Stage& stage, Legend& legend) const = 0;

    /// What lies over it. Without a linkage there is no posture.
    virtual void draw_marks(Stage& stage, const Posture* posture) const = 0;

    /// Of all that the designer has placed.
    virtual Box bounds(const Projector& project) const = 0;

    /// At most so many of its poses or points, where they are drawn.
    virtual std::vector<Pose3> places(std::size_t /*most*/) const { return {}; }

    /// In space, if the task and not the linkage is to decide the view.
    virtual std::optional<Camera> camera() const { return std::nullopt; }

protected:
    const Solved& solved() const { return solved_; }

    /// The sphere that a task lies on, unless its linkage shows it.
    void draw_task_sphere(Stage& stage, const Sphere& sphere) const;

private:
    Solved solved_;
};

// The symbols that tasks share.

/// The length of a pose's x axis, whose tip is its turn handle, in pixels.
inline constexpr double pose_axis = 44;

/// With more poses than this each is only a small mark, and of those at most so many are drawn.
inline constexpr std::size_t most_poses_in_full = 12;
inline constexpr std::size_t most_marked = 400;

/// Every so many of `count`, so that a long table costs no more to draw than `most`.
inline std::size_t stride_for(std::size_t count, std::size_t most) {
    return (count + most - 1) / most;
}

/// With `lettered`, each axis that can be dragged ends in a ring.
void draw_frame(Stage& stage, const Projector& project, const Pose3& frame, bool on_sphere, Colour colour,
                double length, bool lettered);

Colour locus_colour(const Stage& stage, DyadEnd end);

/// A ring for a fixed pivot and a diamond for a moving one.
void draw_pivot_mark(Stage& stage, DyadEnd end, Vec2 at, double radius);

/// A pose's number, with a tick or a cross if `reached` is known.
void draw_badge(Stage& stage, Vec2 anchor, Vec2 preferred, std::size_t number, std::optional<bool> reached);

/// Nothing if there is no linkage, or the overlay is off.
std::optional<bool> reaches_pose(const Stage& stage, const Solved& solved, std::size_t pose);

} // namespace lw
