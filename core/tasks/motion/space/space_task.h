#pragma once

#include "core/math/geometry/rotations.h"
#include "core/tasks/motion/planar/planar_motion.h"
#include "core/tasks/task_scene.h"

namespace lw {

struct SpacePose {
    Attitude attitude{};
    Vec3 position{}; ///< Zero on a sphere.
    Importance importance{};
    UnknownFields unknown{};

    Pose3 pose() const { return {rotation_of(attitude), position}; }

    bool operator==(const SpacePose&) const = default;
};

std::vector<Pose3> plain_poses(const std::vector<SpacePose>& poses);

/// One end of a dyad, placed by the designer: a fixed one in world coordinates, a moving one in the body's.
struct SpacePick {
    DyadEnd end = DyadEnd::Fixed;
    Vec3 at;

    bool operator==(const SpacePick&) const = default;
};

/// Turn a body about the origin through attitudes, in order.
struct SphericalMotionTask {
    static constexpr std::string_view kind = "spherical-motion";

    std::vector<SpacePose> poses{};
    std::vector<SpacePick> picks{}; ///< Axes, the fixed ones first.
    double radius = usual_radius;   ///< At which it is drawn and made.
    Requirements require{};
    UnknownFields unknown{};

    bool operator==(const SphericalMotionTask&) const = default;
};

/// A surface that must hold one end of every leg. It takes the place of one pose.
struct JointConstraint {
    DyadEnd on = DyadEnd::Fixed;
    std::variant<Plane, Sphere> surface; ///< A plane's normal is as it was written, and not zero.
    UnknownFields unknown{};

    bool operator==(const JointConstraint&) const = default;
};

/// Guide a body through poses in space, in order.
struct SpatialMotionTask {
    static constexpr std::string_view kind = "spatial-motion";

    std::vector<SpacePose> poses{};
    std::vector<JointConstraint> constraints{};
    /// Points near the joints that are wanted; for an RCCC linkage, the directions of its axes.
    std::vector<SpacePick> picks{};
    Requirements require{};
    UnknownFields unknown{};

    bool operator==(const SpatialMotionTask&) const = default;
};

struct MeasuredAxisDyad {
    AxisDyad dyad;
    double error = 0; ///< An angle on a sphere, and else a length.
};

struct MeasuredLeg {
    Leg leg;
    double error = 0;
};

/// Directions in order along closed curves. Each stands for its opposite too.
struct SphereCurves {
    std::vector<std::vector<Vec3>> centre; ///< Fixed axes, in the world.
    std::vector<std::vector<Vec3>> circle; ///< Moving axes, in the body.
};

struct PoseScrew {
    PosePair poses;
    Screw screw;
};

/// Of a spherical or a spatial task.
struct SpaceMotionDetails {
    Space space = Space::Spatial;
    PivotFreedom freedom = PivotFreedom::None;
    std::vector<MeasuredAxisDyad> dyads{};
    std::vector<MeasuredLeg> legs{};
    std::optional<SphereCurves> curves{};
    std::optional<Sphere> sphere{}; ///< On which a spherical motion is drawn.
    Vec3 centre_in_body{};
    std::optional<PlanePlacement> placement{}; ///< Of a planar motion, whose dyads are `planar`.
    PlanarMotionDetails planar{};
    std::optional<PairJudge> judge{};
    std::optional<Vec3> picked_axis{}; ///< The fixed axis of the designer's first dyad.
    std::vector<PoseScrew> screws{};   ///< Between successive poses.
};

// What `TaskKind` asks for.
TaskTraits traits_of(const SphericalMotionTask& task);
Importance importance_of(const SphericalMotionTask& task, std::size_t index);
void scale(SphericalMotionTask& task, double factor);
Solution solve_task(const SphericalMotionTask& task, const SolveOptions& options);
Solution measure_task(const SphericalMotionTask& task, const LinkageShape& shape);
void read(const Field& field, SphericalMotionTask& task);
void write(const SphericalMotionTask& task, Json& object);
UnknownList unknown_fields_of(const SphericalMotionTask& task);
std::unique_ptr<TaskScene> scene_of(const SphericalMotionTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const SphericalMotionTask& task, const Solved& solved);

TaskTraits traits_of(const SpatialMotionTask& task);
Importance importance_of(const SpatialMotionTask& task, std::size_t index);
void scale(SpatialMotionTask& task, double factor);
Solution solve_task(const SpatialMotionTask& task, const SolveOptions& options);
Solution measure_task(const SpatialMotionTask& task, const LinkageShape& shape);
void read(const Field& field, SpatialMotionTask& task);
void write(const SpatialMotionTask& task, Json& object);
UnknownList unknown_fields_of(const SpatialMotionTask& task);
std::unique_ptr<TaskScene> scene_of(const SpatialMotionTask& task, const Solved& solved);
std::unique_ptr<TaskReport> report_of(const SpatialMotionTask& task, const Solved& solved);

} // namespace lw
