#pragma once

#include "core/families/linkage.h"
#include "core/mechanism/mobility.h"
#include "core/mechanism/motion.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/sketch/sketch_task.h"

#include <string>

namespace lw {

struct MeasuredDyad {
    Dyad dyad;
    double error = 0; ///< The largest departure from its constraint over the poses.
};

/// The point about which the body turns from one pose to another.
struct Pole {
    PosePair poses;
    Vec2 point;
};

/// The places where the pivots of four poses can be, each polyline in order along its curve.
struct BurmesterCurves {
    std::vector<Polyline> centre; ///< Fixed pivots, in the world.
    std::vector<Polyline> circle; ///< Moving pivots, in the body.
};

/// The circle of sliders of three poses. It is a straight line if two of them have the same angle.
using SliderCircle = std::variant<Circle, Line>;

/// Where a pivot's partner is at infinity, which makes the dyad slide.
struct SliderLoci {
    std::optional<SliderCircle> slider_circle{}; ///< Three poses; in the body.
    std::optional<SliderCircle> block_circle{};  ///< Three poses; in the world.
    std::optional<Vec2> slider_point{};          ///< Four poses; in the body.
    std::optional<Vec2> block_point{};           ///< Four poses; in the world.
};

/// How much say the poses leave the designer in a dyad.
enum class PivotFreedom {
    None,    ///< The dyads are a finite set.
    Family,  ///< A pick moves to the nearest member of a special family.
    Curve,   ///< A pick moves to the nearest point of its Burmester curve.
    Plane,   ///< One end goes anywhere and the other follows.
    Partner, ///< One end goes anywhere and the other anywhere on a line.
};

struct PlanarMotionDetails {
    PivotFreedom freedom = PivotFreedom::None;
    std::vector<MeasuredDyad> dyads{};
    std::vector<std::optional<Dyad>> picked{}; ///< What each of the task's picks became.
    std::optional<BurmesterCurves> curves{};
    std::vector<Pole> poles{};
    SliderLoci sliders{};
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

inline constexpr std::array<std::string_view, 3> space_names{"planar", "spherical", "spatial"};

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
    std::vector<PoseScrew> screws{}; ///< Between successive poses.
};

/// How fast a quantity changes with each dimension.
struct DimensionRates {
    PerLink lengths{};
    PerLink twists{};
};

struct Sensitivity {
    DimensionRates output{};
    DimensionRates slide{};
};

struct FourBarPosture {
    double input = 0;
    double output = 0;
    double coupler = 0; ///< In the plane from +x; in space, θ₃.
    Dual transmission;  ///< Between coupler and output link, in [0, π].
    int side = 1;
    std::variant<Vec2, Vec3> tracer{};
    std::optional<Rates> rates{};
    bool output_free = false; ///< The linkage is folded, and the output can be anywhere.
    std::optional<Sensitivity> sensitivity{};
    std::optional<std::array<Dual, 4>> joints{}; ///< In space, the Denavit–Hartenberg variables.
    std::optional<double> slide{}; ///< Of an RCCC linkage, except at a dead point, where it is unbounded.
    std::optional<std::size_t> of_slide{}; ///< Which of the task's slides it answers, if it is not an input.
};

struct FourBarDetails {
    std::vector<Interval> input_ranges{};
    std::vector<FourBarPosture> postures{}; ///< Those of the inputs, and then those of the slides.
};

struct FunctionDetails {
    Prescription wanted;
};

struct SketchDetails {
    Mobility mobility{};
    std::optional<std::string> lack{}; ///< Why it cannot be driven.
    std::optional<Motion> motion{};    ///< Unless the sketch is empty. A Study takes it over.
    std::optional<double> time_ratio{};
    std::optional<double> min_transmission{};
    std::vector<Posture> postures{}; ///< At those of the task's inputs that it reaches.
    std::optional<SketchTask>
        exact{}; ///< What is moved instead, if the task is special to within its rounding.
};

struct PathDetails {
    bool timed = false;
    bool closed = false;
    std::optional<double> laps{}; ///< Of a path that runs on past its start.
};

struct Solution {
    std::vector<Linkage> linkages{};       ///< Best first.
    std::optional<std::size_t> chosen{};   ///< Set unless there is no linkage.
    std::optional<std::size_t> proposed{}; ///< The one that is chosen unless the designer has chosen another.
    bool chosen_is_far_worse = false;      ///< Than the proposed one.
    /// The linkage that was being followed has vanished, and `chosen` only stands in for it.
    bool chosen_is_stand_in = false;
    bool provisional = false; ///< A search was cut short or is still running, and may find better.
    std::vector<std::string> notes{};
    double size = 1; ///< The task size, against which errors are judged.
    std::variant<std::monostate, PlanarMotionDetails, FourBarDetails, FunctionDetails, SketchDetails,
                 SpaceMotionDetails, PathDetails>
        details{};

    const Linkage* chosen_linkage() const { return chosen ? &linkages[*chosen] : nullptr; }
};

} // namespace lw
