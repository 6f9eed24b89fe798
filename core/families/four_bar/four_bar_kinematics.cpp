#include "core/families/four_bar/four_bar_kinematics.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_rates.h"
#include "core/math/geometry/line_circle.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

Swing swing_of(const Dyad& dyad, const std::vector<Branch>& driven_by_it) {
    if (ground_travel(dyad) == Travel::Slide) {
        return Swing::Slider;
    }
    return !driven_by_it.empty() && driven_by_it.front().closed() ? Swing::Crank : Swing::Rocker;
}

} // namespace

FourBarKinematics::FourBarKinematics(const FourBar& linkage)
    : linkage_(linkage), layout_(lay_out_branches(linkage)) {}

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
    int side = branch.side_at(input);
    if (folded_at(input)) {
        // The line has vanished. Its limit from ahead is normal to the joint's path and through the centre.
        const double step = 100 * fold_width * input_scale();
        world = driven_pose(linkage_.driver, input + step).position -
                driven_pose(linkage_.driver, input - step).position;
        constant = 0;
        side = branch.side_at(input + step);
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
        return path.travel_to(rocker->fixed) + branch.side_at(input) * half_chord;
    }
    const double slope = dot(contact_of(linkage_.follower, start).normal, slide);
    return -departure(linkage_.follower, start) /
           std::copysign(std::max(std::abs(slope), tolerance::same), slope);
}

std::optional<Rates> FourBarKinematics::rates_at(const Branch& branch, double input) const {
    return rates_past_change_points(branch, input, input_scale(),
                                    [&](double at) { return four_bar_rates(linkage_, body_at(branch, at)); });
}

Vec2 FourBarKinematics::transmission_at(const Pose2& body) const {
    return transmission_vector(freedom_left_by(linkage_.driver, body), contact_of(linkage_.follower, body));
}

double FourBarKinematics::min_transmission(std::size_t branch, Interval inputs) const {
    return least_transmission(
        layout_, branches()[branch], ground_travel(linkage_.driver), inputs,
        [&](double input) { return transmission_at(body_at(branches()[branch], input)).y; });
}

Dual FourBarKinematics::transmission_quality(std::size_t branch, Interval inputs) const {
    return std::sqrt(mean_over(inputs, [&](double input) {
        return std::pow(transmission_at(body_at(branches()[branch], input)).y, 2);
    }));
}

std::vector<Branch> FourBarKinematics::bounded(Interval of_interest) const {
    std::vector<Branch> cut = branches();
    for (Branch& branch : cut) {
        Interval kept{branch.inputs.clamp(of_interest.low), branch.inputs.clamp(of_interest.high)};
        if (ground_travel(linkage_.driver) == Travel::Slide) {
            kept = kept.widened(of_interest.length() > 0 ? of_interest.length() / 4 : layout_.scale);
        } else {
            // Here it is the follower that runs off, as the driver nears an end of its range.
            if (kept.length() == 0) {
                kept = {branch.inputs.at(0.25), branch.inputs.at(0.75)};
            }
            kept = {std::lerp(kept.low, branch.inputs.low, 0.2),
                    std::lerp(kept.high, branch.inputs.high, 0.2)};
        }
        branch.inputs = {branch.start == BranchEnd::Unbounded ? kept.low : branch.inputs.low,
                         branch.end == BranchEnd::Unbounded ? kept.high : branch.inputs.high};
    }
    return cut;
}

Place FourBarKinematics::locate(const Pose2& pose) const {
    const Dyad& driver = linkage_.driver;
    const std::vector<Branch>& branches = layout_.branches;
    const double coordinate = ground_coordinate(driver, pose);
    const auto input_on = [&](const Branch& branch) {
        if (ground_travel(driver) == Travel::Slide) {
            return coordinate;
        }
        return branch.closed() ? wrap_from(coordinate, 0) : wrap_near(coordinate, branch.inputs.middle());
    };
    const auto gap_to = [&](const Branch& branch) {
        return std::abs(input_on(branch) - branch.inputs.clamp(input_on(branch)));
    };
    const Branch& nearest =
        *std::min_element(branches.begin(), branches.end(),
                          [&](const Branch& a, const Branch& b) { return gap_to(a) < gap_to(b); });

    const double sine = transmission_at(pose).y;
    const auto holds = [&](const Branch& branch, double input) {
        if (folded_at(input)) {
            constexpr double same_angle = 1e-3;
            return std::abs(wrap_near(body_at(branch, input).angle - pose.angle)) < same_angle;
        }
        return !layout_.two_assemblies || std::abs(sine) < tolerance::singular ||
               branch.side_at(input) * sine > 0;
    };
    Place place{nearest.inputs.clamp(input_on(nearest)), nearest.circuit, {}};
    for (std::size_t i = 0; i < branches.size(); ++i) {
        const Branch& branch = branches[i];
        if (branch.inputs != nearest.inputs) {
            continue;
        }

        if (branch.takes_two_turns() && !holds(branch, place.input)) {
            place.input += full_turn;
        }
        if (holds(branch, place.input)) {
            place.branches.set(i);
            place.circuit = branch.circuit;
        }
    }
    return place;
}

LinkageClass FourBarKinematics::classify() const {
    LinkageClass type{swing_of(linkage_.driver, branches()),
                      swing_of(linkage_.follower, lay_out_branches(linkage_.swapped()).branches)};
    const auto is = [&]<class Type>(const Type&) {
        return std::holds_alternative<Type>(linkage_.driver) ||
               std::holds_alternative<Type>(linkage_.follower);
    };
    if (movable() && is(RRDyad{}) && !is(PPDyad{})) {
        type.grashof = grashof_of(branches());
    }
    return type;
}

} // namespace lw
