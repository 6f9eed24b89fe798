#pragma once

#include "core/drawing/drawing.h"
#include "core/families/requirements.h"
#include "core/format/facts.h"
#include "core/mechanism/sampling.h"

#include <concepts>
#include <memory>

namespace lw {

struct Generator;
struct Linkage;

struct TraceOptions {
    std::size_t assembly = 0; ///< The branch to show, counted on from the task branch.
    int steps = fine_trace;
    bool whole_motion = false; ///< Otherwise a function generator runs only from its first input to its last.
    std::optional<Vec2> tracer{}; ///< On the coupler of a linkage in space.
};

/// A family is a short way to write certain mechanisms. It is a value with these functions, and is listed in
/// `LinkageShape`. Each `linkage` is that same value with what was measured on it.
template <class Shape>
concept Family =
    std::regular<Shape> && requires(Shape shape, const Linkage& linkage, const TraceOptions& options,
                                    const Requirements& require, FactList& facts, const Field& field) {
        // Its name in a file.
        { Shape::family } -> std::convertible_to<std::string_view>;
        { kinematics_of(shape) } -> std::same_as<std::shared_ptr<const Kinematics>>;
        // Its Mechanism and its postures. The runs need no samples.
        { motion_of(shape, linkage, options) } -> std::same_as<Motion>;
        // Its input–output equation, if it has one.
        { relation_of(shape) } -> std::same_as<std::optional<Generator>>;
        // Of the requirements on lengths and regions.
        { misses_of(shape, require, &linkage) } -> std::same_as<Misses>;
        { title_of(shape, linkage) } -> std::same_as<std::string>;
        add_dimensions(shape, linkage, facts);
        { scaled(shape, 1.0) } -> std::same_as<Shape>;
        { to_json(shape) } -> std::same_as<Json>;
        read(field, shape);
    };

// The rest helps a family to write those functions.

inline constexpr LinkId input_link = 1;
inline constexpr LinkId coupler_link = 2;
inline constexpr LinkId output_link = 3;

/// Four links on pins that have no place yet, from the input's pivot round to the output's.
Mechanism four_link_loop();

/// With these runs, and which one is shown and where it rests. It has no mechanism yet.
Motion motion_on(const std::vector<Branch>& runs, const Linkage& linkage, const TraceOptions& options);

/// Gives a motion its mechanism as that stands at rest, and its postures. In place of a link's displacement,
/// `framed` gives the pose of any frame that is fixed in the link.
void assemble(Motion& motion, Mechanism at_rest,
              std::function<Posture(std::size_t run, double input)> framed);

/// The same motion, with its mechanism standing in this frame.
Motion placed_in(const Pose3& frame, Motion motion);

/// The body's pose in which the moving region is meant: that at a path's first point, or else the body's own
/// frame.
Pose3 region_frame(const Linkage* linkage);

} // namespace lw
