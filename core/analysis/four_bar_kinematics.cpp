#include "core/analysis/four_bar_kinematics.h"

#include "core/analysis/dyad_kinematics.h"
#include "core/analysis/four_bar_rates.h"
#include "core/math/angles.h"
#include "core/math/line_circle.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

/// Within this of a fold the direction from pivot to joint is lost in rounding.
constexpr double fold_width = 1e-5;

/// Within this of a change point the rates are 0/0 in effect, and are bridged from either side.
constexpr double bridge_width = 4e-3;

/// How far `input` lies past `mark`; on a closed branch, the short way round.
double past(const Branch& branch, double input, double mark) {
    const double period = branch.inputs.length();
    return branch.closed() ? wrap_from(input - mark, -period / 2, period) : input - mark;
}

Swing swing_of(const Dyad& dyad, const std::vector<Branch>& driven_by_it) {
    if (ground_travel(dyad) == Travel::Slide) {
        return Swing::Slider;
    }
    return !driven_by_it.empty() && driven_by_it.front().closed() ? Swing::Crank : Swing::Rocker;
}

} // namespace

FourBarKinematics::FourBarKinematics(const FourBar& linkage)
    : linkage_(linkage), layout_(lay_out_branches(linkage)) {}

int FourBarKinematics::side_at(const Branch& branch, double input) {
    if (branch.closed() && !branch.change_points.empty()) {
        input = wrap_from(input, branch.inputs.low, branch.inputs.length());
    }
    int side = branch.side;
    for (const double change_point : branch.change_points) {
        side = change_point <= input ? -side : side;
    }
    return side;
}

Pose2 FourBarKinematics::body_at(const Branch& branch, double input) const {
    const Pose2 start = driven_pose(linkage_.driver, input);
    const Freedom freedom = freedom_left_by(linkage_.driver, start);
    if (freedom.travel == Travel::Slide) {
        return {start.position + free_slide(branch, input, start) * freedom.slide, start.angle};
    }
    return pose_through(pivot(linkage_.driver, DyadEnd::Moving).value_or(Vec2{}), freedom.pivot,
                        free_angle(branch, input, freedom.pivot));
}

double FourBarKinematics::input_scale() const {
    return ground_travel(linkage_.driver) == Travel::Turn ? 1 : layout_.scale;
}

bool FourBarKinematics::folded_at(double input) const {
    if (!layout_.folds) {
        return false;
    }
    const double gap = input - layout_.extreme_input.value_or(0);
    return std::abs(ground_travel(linkage_.driver) == Travel::Turn ? wrap_near(gap) : gap) <
           fold_width * input_scale();
}

/// With the driver's joint held, each follower asks that world·R(θ)·body + constant = 0.
Rotation FourBarKinematics::free_angle(const Branch& branch, double input, Vec2 joint) const {
    if (const auto* cross_slide = std::get_if<PPDyad>(&linkage_.follower)) {
        return cross_slide->body_angle;
    }
    const Vec2 own = pivot(linkage_.driver, DyadEnd::Moving).value_or(Vec2{});

    Vec2 world;
    Vec2 body;
    double constant = 0;
    if (const auto* rocker = std::get_if<RRDyad>(&linkage_.follower)) {
        world = joint - rocker->fixed;
        body = rocker->moving - own;
        constant = (squared_norm(world) + squared_norm(body) - rocker->length * rocker->length) / 2;
    } else if (const auto* slider = std::get_if<PRDyad>(&linkage_.follower)) {
        world = slider->fixed.normal();
        body = slider->moving - own;
        constant = slider->fixed.offset_of(joint);
    } else if (const auto* block = std::get_if<RPDyad>(&linkage_.follower)) {
        world = joint - block->fixed;
        body = block->moving.normal();
        constant = -block->moving.offset_of(own);
    }
    int side = side_at(branch, input);
    if (folded_at(input)) {
        // The line has vanished. Its limit from ahead is normal to the joint's path and through the centre.
        const double step = 100 * fold_width * input_scale();
        world = driven_pose(linkage_.driver, input + step).position -
                driven_pose(linkage_.driver, input - step).position;
        constant = 0;
        side = side_at(branch, input + step);
    }
    return Rotation::toward(meet_unit_circle({dot(world, body), cross(body, world)}, constant, side));
}

double FourBarKinematics::free_slide(const Branch& branch, double input, const Pose2& start) const {
    const Vec2 slide = freedom_left_by(linkage_.driver, start).slide;
    if (const auto* rocker = std::get_if<RRDyad>(&linkage_.follower)) {
        const Line path{start.to_world(rocker->moving), slide};
        const double offset = path.offset_of(rocker->fixed);
        const double half_chord =
            std::sqrt(std::max(0.0, (rocker->length - offset) * (rocker->length + offset)));
        return path.travel_to(rocker->fixed) + side_at(branch, input) * half_chord;
    }
    const double slope = dot(contact_of(linkage_.follower, start).normal, slide);
    return -departure(linkage_.follower, start) /
           std::copysign(std::max(std::abs(slope), tolerance::same), slope);
}

std::optional<Rates> FourBarKinematics::rates_at(const Branch& branch, double input) const {
    const auto plain = [&](double at) { return four_bar_rates(linkage_, body_at(branch, at)); };
    const double width = bridge_width * input_scale();
    for (const double change_point : branch.change_points) {
        const double gap = past(branch, input, change_point);
        if (std::abs(gap) >= width) {
            continue;
        }
        // The cubic through two postures on either side.
        constexpr std::array nodes{-2.0, -1.0, 1.0, 2.0};
        Rates sum;
        for (const double node : nodes) {
            const std::optional<Rates> rates = plain(input - gap + node * width);
            if (!rates) {
                return std::nullopt;
            }
            double weight = 1;
            for (const double other : nodes) {
                weight *= other == node ? 1 : (gap / width - other) / (node - other);
            }
            sum = {sum.velocity + weight * rates->velocity, sum.acceleration + weight * rates->acceleration,
                   sum.tracer_velocity + weight * rates->tracer_velocity,
                   sum.tracer_acceleration + weight * rates->tracer_acceleration};
        }
        return sum;
    }
    return plain(input);
}

Vec2 FourBarKinematics::transmission_at(const Pose2& body) const {
    return transmission_vector(freedom_left_by(linkage_.driver, body), contact_of(linkage_.follower, body));
}

double FourBarKinematics::min_transmission(const Branch& branch, Interval inputs) const {
    const auto repeats_in_range = [&](double mark, double period) {
        return wrap_from(mark, inputs.low, period) <= inputs.high;
    };
    const bool turns = ground_travel(linkage_.driver) == Travel::Turn;
    for (const double change_point : branch.change_points) {
        if (turns ? repeats_in_range(change_point, full_turn) : inputs.contains(change_point)) {
            return 0;
        }
    }
    double least_sine = 1;
    const auto include = [&](double input) {
        least_sine = std::min(least_sine, std::abs(transmission_at(body_at(branch, input)).y));
    };
    include(inputs.low);
    include(inputs.high);
    if (layout_.extreme_input) {
        const double first =
            turns ? wrap_from(*layout_.extreme_input, inputs.low, pi) : *layout_.extreme_input;
        for (const double extreme : {first, turns ? first + pi : first}) {
            if (inputs.contains(extreme)) {
                include(extreme);
            }
        }
    }
    return least_sine < tolerance::singular ? 0 : std::asin(least_sine);
}

double FourBarKinematics::transmission_quality(const Branch& branch, Interval inputs) const {
    // Two-point Gauss panels, which stay clear of the singular postures at round inputs.
    constexpr int panels = 24;
    const double node = 0.5 / std::sqrt(3.0);
    double sum = 0;
    for (int panel = 0; panel < panels; ++panel) {
        for (const double offset : {0.5 - node, 0.5 + node}) {
            const double sine = transmission_at(body_at(branch, inputs.at((panel + offset) / panels))).y;
            sum += sine * sine;
        }
    }
    return std::sqrt(sum / (2 * panels));
}

Branch FourBarKinematics::bounded(const Branch& branch, Interval of_interest) const {
    Branch cut = branch;
    Interval kept{branch.inputs.clamp(of_interest.low), branch.inputs.clamp(of_interest.high)};
    if (ground_travel(linkage_.driver) == Travel::Slide) {
        kept = kept.widened(of_interest.length() > 0 ? of_interest.length() / 4 : layout_.scale);
    } else {
        // Here it is the follower that runs off, as the driver nears an end of its range.
        if (kept.length() == 0) {
            kept = {branch.inputs.at(0.25), branch.inputs.at(0.75)};
        }
        kept = {std::lerp(kept.low, branch.inputs.low, 0.2), std::lerp(kept.high, branch.inputs.high, 0.2)};
    }
    cut.inputs = {branch.start == BranchEnd::Unbounded ? kept.low : branch.inputs.low,
                  branch.end == BranchEnd::Unbounded ? kept.high : branch.inputs.high};
    return cut;
}

LinkageClass FourBarKinematics::classify() const {
    LinkageClass type{swing_of(linkage_.driver, branches()),
                      swing_of(linkage_.follower, lay_out_branches(linkage_.swapped()).branches)};
    const auto is = [&]<class Type>(const Type&) {
        return std::holds_alternative<Type>(linkage_.driver) ||
               std::holds_alternative<Type>(linkage_.follower);
    };
    if (movable() && is(RRDyad{}) && !is(PPDyad{})) {
        // Grashof's linkages are just those with two circuits.
        if (!branches().front().change_points.empty()) {
            type.grashof = Grashof::ChangePoint;
        } else {
            type.grashof = branches().back().circuit > 0 ? Grashof::Yes : Grashof::No;
        }
    }
    return type;
}

double evenly_along(const Branch& branch, double fraction) {
    return branch.inputs.at(branch.closed() ? fraction : (1 - std::cos(pi * fraction)) / 2);
}

} // namespace lw
