#include "core/families/general/general_linkage.h"
#include "core/families/names.h"
#include "core/math/optimise/line_search.h"
#include "core/math/tolerances.h"
#include "core/mechanism/chain/keyed_motion.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "core/mechanism/chain/mobility.h"
#include "core/mechanism/chain/special_geometry.h"
#include "core/mechanism/chain/stops.h"
#include "core/mechanism/elements/keys.h"
#include "core/text/tr.h"

namespace lw {
namespace {

std::optional<std::string> lack_of_freedom(const Mechanism& mechanism, const Mobility& mobility) {
    const int drivers = static_cast<int>(mechanism.driven_joints().size());
    if (mobility.dof == 0) {
        Mechanism ungeared = mechanism;
        ungeared.gears.clear();
        return !mechanism.gears.empty() && mobility_of(Chain(ungeared), {}).dof > 0
                   ? tr("The gears lock it: without them it could move. Remove a gear, or add a link.")
                   : tr("It is a rigid structure and cannot move. Remove a link or a joint.");
    }
    if (mobility.dof > std::max(drivers, 1)) {
        return drivers > 1 ? tr("It has {} degrees of freedom, but only {} drivers. Add a driver or a link.",
                                mobility.dof, drivers)
                           : tr("It has {} degrees of freedom, but the driver controls only one. Add a link, "
                                "a gear or a driver, or fix a point to the ground.",
                                mobility.dof);
    }
    if (mobility.dof < drivers) {
        return tr_n("It has only {} degree of freedom, but {} drivers. Remove a driver.",
                    "It has only {} degrees of freedom, but {} drivers. Remove a driver.", mobility.dof,
                    drivers);
    }
    return drivers == 0
               ? std::optional(
                     tr("It has one degree of freedom, but no driver. Choose the joint that drives it."))
               : std::nullopt;
}

/// The first thing to mend, if the sketch cannot be driven.
std::optional<std::string> lack_of(const Mechanism& mechanism, const Chain& chain, const Mobility& mobility) {
    if (mechanism.links.size() == 1) {
        return tr("There are no links yet.");
    }
    if (mechanism.joints_on(ground_link).empty()) {
        return tr("Nothing is fixed to the ground yet.");
    }
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        if (chain.root_of(link.id) != ground_link) {
            return tr("“{}” is loose: nothing joins it to the ground.", link.name);
        }
        if (const std::vector<std::size_t> joints = mechanism.joints_on(link.id);
            joints.size() == 1 && !mechanism.is_driven(joints[0]) && !mechanism.is_geared(joints[0])) {
            return tr(
                "“{}” is loose: it has only one joint. Join it to another link, or give that joint a driver.",
                link.name);
        }
    }
    const bool can_be_driven = std::any_of(mechanism.joints.begin(), mechanism.joints.end(),
                                           [](const Joint& joint) { return has_travel(joint.type); });
    if (!can_be_driven && mobility.dof == 1) {
        return tr("It has one degree of freedom, but it has only universal and spherical joints, which "
                  "cannot be drivers. Change one of them to a revolute joint.");
    }
    if (can_be_driven && mechanism.driver && !has_travel(mechanism.joints[*mechanism.driver].type)) {
        return tr("A universal or spherical joint cannot be the driver. Choose another joint.");
    }
    return lack_of_freedom(mechanism, mobility);
}

/// A sketch with its freedom, and its motion if it can be driven.
struct Traced {
    Chain chain;
    Mobility mobility{};
    std::optional<std::string> lack{};
    std::optional<Mechanism> exact{};
    std::optional<ChainPath> path{};
    std::vector<NearChangePoint> near{};
};

Traced traced(const Mechanism& mechanism, Interval wanted, const std::stop_token& stop) {
    Traced result{Chain(mechanism)};
    result.mobility = mobility_of(result.chain, mechanism.driven_joints(), stop);
    if (result.lack = lack_of(mechanism, result.chain, result.mobility); result.lack || !mechanism.driver) {
        return result;
    }
    const double unit = result.chain.unit_of(mechanism.driver);
    if (result.path = follow(result.chain, result.chain.assembled(), *mechanism.driver, result.mobility.idle,
                             {wanted.low / unit, wanted.high / unit}, stop);
        result.path) {
        result.near = near_change_points(result.chain, *result.path);
        if (between_stops(result.chain, *result.path).inputs.length() < 1e-7) {
            result.path.reset();
            result.lack = tr("Its stops leave it no room to move.");
        }
    } else {
        result.lack =
            tr("It can move, but not at joint {}, which lies in a rigid part. Choose another driver.",
               mechanism.joint_name(*mechanism.driver));
    }
    return result;
}

/// A change point that is made exact lets the motion go on, perhaps to another.
Traced traced_exactly(const Mechanism& mechanism, Interval wanted, const std::stop_token& stop) {
    constexpr int most_rounds = 3;
    std::optional<Mechanism> exact = with_exact_redundancy(mechanism, stop);
    Traced result = traced(exact.value_or(mechanism), wanted, stop);
    std::vector<NearChangePoint> near;
    const bool is_as_typed = !exact;
    for (int round = 0; round < most_rounds && is_as_typed && !result.near.empty(); ++round) {
        near.insert(near.end(), result.near.begin(), result.near.end());
        const std::optional<Mechanism> folding = with_exact_change_points(mechanism, near);
        if (!folding || folding == exact) {
            break;
        }
        exact = folding;
        result = traced(*exact, wanted, stop);
    }
    result.exact = std::move(exact);
    return result;
}

void note_shifts(const Mechanism& typed, const Mechanism& exact, double size,
                 std::vector<std::string>& notes) {
    double shift = 0;
    double turn = 0;
    for (std::size_t i = 0; i < typed.joints.size(); ++i) {
        const Joint& from = typed.joints[i];
        const Joint& to = exact.joints[i];
        shift = std::max(shift, distance(from.point, to.point));
        turn = std::max({turn, angle_between(from.axis, to.axis), angle_between(from.axis2, to.axis2)});
    }
    if (std::max(shift / size, turn) > tolerance::same) {
        const std::string by = turn > tolerance::same
                                   ? tr("{}, and axes were turned by up to {}°", format_number(shift, 2),
                                        format_number(degrees(turn), 2))
                                   : format_number(shift, 2);
        notes.push_back(tr("The geometry is special except for the rounding of its numbers, so it is treated "
                           "as exactly special. To make it exact, joints were moved by up to {}.",
                           by));
    }
}

void note_near_change_point(const Traced& traced, Travel travel, std::vector<std::string>& notes) {
    const auto nearest =
        std::min_element(traced.near.begin(), traced.near.end(),
                         [](const NearChangePoint& a, const NearChangePoint& b) { return a.miss < b.miss; });
    if (nearest != traced.near.end() && nearest->miss > tolerance::singular / 10) {
        const double size = traced.chain.size();
        notes.push_back(near_change_point_note(nearest->miss * size) + " " +
                        tr("That is at an input of {}.", travel == Travel::Turn
                                                             ? format_angle(nearest->input)
                                                             : format_number(nearest->input * size, 4)));
    }
}

} // namespace

GeneralKinematics::GeneralKinematics(const Mechanism& mechanism, Interval wanted,
                                     const std::stop_token& stop) {
    Traced result = traced_exactly(mechanism, wanted, stop);
    mobility_ = result.mobility;
    lack_ = result.lack;
    exact_ = result.exact.value_or(mechanism);
    size_ = result.chain.size();
    notes_ = mobility_notes(mobility_);
    note_shifts(mechanism, exact_, size_, notes_);
    note_near_change_point(result, exact_.travel_at(exact_.driver), notes_);
    if (!lack_ && !exact_.drivers.empty()) {
        const double duration = std::max(wanted.high, last_key_time(exact_));
        KeyedMotion keyed = follow_keys(exact_, result.chain, mobility_.idle,
                                        duration > 0 ? std::max(duration, 1e-6) : 1, stop);
        lack_ = std::move(keyed.trouble);
        motion_ = keyed.motion ? std::move(*keyed.motion)
                               : motion_along(exact_, std::move(result.chain), std::nullopt, 1);
        return;
    }
    if (!exact_.joints.empty() || !exact_.tracers.empty()) {
        motion_ = motion_along(exact_, std::move(result.chain), std::move(result.path), fine_trace, stop);
    }
    if (!lack_ && !stop.stop_requested()) {
        branches_ = {motion_.shown_branch()};
    }
}

LinkageClass GeneralKinematics::classify() const {
    const std::vector<Posture>& samples = motion_.shown_run().samples;
    const bool closed = motion_.shown_branch().closed();
    const auto swing = [](Travel travel, bool goes_round) {
        return travel == Travel::Slide ? Swing::Slider : goes_round ? Swing::Crank : Swing::Rocker;
    };
    return {
        swing(motion_.input_travel, closed),
        swing(motion_.output_travel, closed && std::abs(samples.back().output - samples.front().output) > pi),
        std::nullopt, motion_.has_transmission ? Transmission::Usual : Transmission::Unknown};
}

Pose3 GeneralKinematics::pose_at(std::size_t /*branch*/, double input) const {
    return motion_.at(input).place_of(motion_.body);
}

Vec3 GeneralKinematics::traced_at(std::size_t /*branch*/, double input) const {
    return motion_.at(input).place_of(motion_.traced);
}

double GeneralKinematics::min_transmission(std::size_t /*branch*/, Interval inputs) const {
    if (!motion_.has_transmission) {
        return 0;
    }
    const Run& run = motion_.shown_run();
    const auto angle_at = [&](double input) { return motion_.at(input).transmission.value; };
    Minimum least = std::ranges::min(Minimum{inputs.low, angle_at(inputs.low)},
                                     Minimum{inputs.high, angle_at(inputs.high)}, {}, &Minimum::value);
    for (const Posture& sample : run.samples) {
        const double input = run.branch.closed()
                                 ? wrap_from(sample.input, inputs.low, run.branch.inputs.length())
                                 : sample.input;
        least = inputs.contains(input) && sample.transmission.value < least.value
                    ? Minimum{input, sample.transmission.value}
                    : least;
    }
    const double step = 2 * run.branch.inputs.length() / static_cast<double>(run.samples.size());
    const Interval within =
        inputs == run.branch.inputs ? inputs.widened(step) : inputs; // a whole cycle has no ends
    return minimise_within(angle_at, {within.clamp(least.at - step), within.clamp(least.at + step)}, least.at)
        .value;
}

Dual GeneralKinematics::transmission_quality(std::size_t /*branch*/, Interval inputs) const {
    const auto squared_sine = [&](double input) {
        return std::pow(std::sin(motion_.at(input).transmission.value), 2);
    };
    return motion_.has_transmission ? std::sqrt(mean_over(inputs, squared_sine)) : 0;
}

} // namespace lw
