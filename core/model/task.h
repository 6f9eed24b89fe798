#pragma once

#include "core/model/dyad.h"

#include <string>

namespace lw {

/// The fields of a file's object that this release does not know, kept so that saving loses nothing.
struct UnknownFields {
    std::string json; ///< An object's text, or empty.

    bool operator==(const UnknownFields&) const = default;
};

struct TaskPose {
    Pose2 pose;
    std::optional<double> weight{};
    UnknownFields unknown{};

    bool operator==(const TaskPose&) const = default;
};

/// One end of a dyad, placed by the designer: a fixed pivot in world coordinates, a moving one in the body's.
struct PivotPick {
    DyadEnd end = DyadEnd::Fixed;
    Vec2 point;
    /// Where the other end should be near, if the poses leave it a choice.
    std::optional<Vec2> partner{};

    bool operator==(const PivotPick&) const = default;
};

/// Guide a body through poses, in order.
struct PlanarMotionTask {
    static constexpr std::string_view kind = "planar-motion";

    std::vector<TaskPose> poses;
    std::vector<PivotPick> picks{}; ///< Fixed pivots before moving ones, as a file lists them.
    Polyline body{};                ///< An outline to draw, in body coordinates.
    UnknownFields unknown{};

    std::vector<Pose2> plain_poses() const;

    bool operator==(const PlanarMotionTask&) const = default;
};

struct LinkLengths {
    double ground = 0;
    double input = 0;
    double coupler = 0;
    double output = 0;

    bool operator==(const LinkLengths&) const = default;
};

/// Analyse a given four-bar, whose input pivot is at the origin and whose output pivot is on the +x axis.
struct FourBarTask {
    static constexpr std::string_view kind = "four-bar";

    LinkLengths lengths;
    std::optional<Vec2> tracer{}; ///< Along and across the coupler, from the input joint.
    std::vector<double> inputs{};
    UnknownFields unknown{};

    /// The coupler's frame has its origin at the tracer, or mid-way between the joints if there is none.
    FourBar linkage() const;

    bool operator==(const FourBarTask&) const = default;
};

enum class Family { Planar, Spherical, Rccc };

struct FunctionPoint {
    double input = 0;
    double output = 0;
    std::optional<double> slide{};
    std::optional<double> rate{};
    std::optional<double> acceleration{};
    std::optional<double> weight{};
    UnknownFields unknown{};

    bool operator==(const FunctionPoint&) const = default;
};

/// Make the output angle a given function of the input angle.
struct FunctionTask {
    static constexpr std::string_view kind = "function";

    Family linkage = Family::Planar;
    std::vector<FunctionPoint> points{};
    UnknownFields unknown{};

    bool operator==(const FunctionTask&) const = default;
};

struct PathPoint {
    Vec2 position;
    std::optional<double> input{}; ///< The crank's angle, up to a free start and sense.
    std::optional<double> weight{};
    UnknownFields unknown{};

    bool operator==(const PathPoint&) const = default;
};

/// Lead a point along a path.
struct PathTask {
    static constexpr std::string_view kind = "path";

    std::vector<PathPoint> points{};
    UnknownFields unknown{};

    bool operator==(const PathTask&) const = default;
};

using Task = std::variant<PlanarMotionTask, FourBarTask, FunctionTask, PathTask>;

std::string_view kind_of(const Task& task);

Task scaled(Task task, double factor);

Vec2 mean_origin(std::span<const Pose2> poses);

/// The rms distance of the poses' origins from their mean, or 1 if they coincide.
double task_size(std::span<const Pose2> poses);

/// Where a point of the body is at each pose.
Polyline positions_of(Vec2 in_body, std::span<const Pose2> poses);

} // namespace lw
