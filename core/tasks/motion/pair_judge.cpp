#include "core/tasks/motion/pair_judge.h"

#include "core/math/geometry/polygons.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/space/skew_dyads.h"

namespace lw {

namespace {

/// The shorter way through the angles that meets them in order.
std::optional<Interval> sweep_through(std::span<const double> angles) {
    std::optional<Interval> shortest;
    for (const double sense : {1, -1}) {
        double gone = 0;
        for (std::size_t i = 1; i < angles.size(); ++i) {
            gone += wrap_from(sense * (angles[i] - angles[i - 1]), 0);
        }
        if (gone < (shortest ? shortest->length() : full_turn)) {
            shortest = sense > 0 ? Interval{angles.front(), angles.front() + gone}
                                 : Interval{angles.front() - gone, angles.front()};
        }
    }
    return shortest;
}

} // namespace

std::optional<PairJudge> PairJudge::of(const std::vector<Pose3>& distinct, const Requirements& require,
                                       std::optional<double> radius) {
    if (distinct.size() != 3 && distinct.size() != most_poses) {
        return std::nullopt;
    }
    PairJudge judge;
    judge.poses_ = distinct;
    judge.require_ = require;
    judge.radius_ = radius;
    judge.size_ = task_size(distinct);
    return judge;
}

double PairJudge::length_of(const Pins& pins) const {
    return radius_ ? *radius_ * acute(angle_of(pins.twist)) : pins.length;
}

PairJudge::Pins PairJudge::pins_at(const Vec3& fixed) const {
    // Seen from the body, the moving pin is as far from the pivot at each pose as at the first.
    const auto seen = [&](const Pose3& pose) {
        return (radius_ ? 1 : 1 / size_) * pose.inverse().to_world(fixed);
    };
    const Vec3 first = seen(poses_.front());
    std::array<Vec3, most_poses> bisectors{};
    Vec3 meeting;
    for (std::size_t i = 1; i < poses_.size(); ++i) {
        const Vec3 later = seen(poses_[i]);
        bisectors[i] = later - first + Vec3{0, 0, radius_ ? 0 : (dot(first, first) - dot(later, later)) / 2};
        for (std::size_t j = 1; j < i; ++j) {
            const Vec3 tried = cross(bisectors[i], bisectors[j]);
            meeting = dot(tried, tried) > dot(meeting, meeting) ? tried : meeting;
        }
    }
    Pins pins{fixed, unit(meeting)};
    if (radius_) {
        pins.frame = {perpendicular_to(fixed), cross(fixed, perpendicular_to(fixed)), fixed};
    } else if (std::abs(pins.moving.z) * tolerance::far_pivot > 1) {
        pins.moving = (size_ / meeting.z) * Vec3{meeting.x, meeting.y, 0};
    } else {
        return pins;
    }
    for (std::size_t i = 0; i < poses_.size(); ++i) {
        pins.placed[i] = poses_[i].to_world(pins.moving);
        pins.angles[i] =
            angle_of(flat(radius_ ? pins.frame.inverse()(pins.placed[i]) : pins.placed[i] - fixed));
    }
    if (radius_) {
        pins.twist = {dot(fixed, pins.placed[0]), norm(cross(fixed, pins.placed[0]))};
    } else {
        pins.length = distance(fixed, pins.placed[0]);
    }
    pins.sweep = sweep_through({pins.angles.data(), poses_.size()});
    const double most = require_.max_length.value_or(infinity);
    pins.allowed =
        (most == infinity || (length_of(pins) <= most && (radius_ || norm(pins.moving) <= most))) &&
        region_holds(require_.fixed_region, fixed, on_sphere()) &&
        region_holds(require_.moving_region, pins.moving, on_sphere());
    return pins;
}

PairJudge::Law PairJudge::law_of(const Pins& driver, const Pins& follower) const {
    const auto turns = [](double mean, double swing) { return std::abs(mean) + std::abs(swing) < 1; };
    if (radius_) {
        const Vec3 other = driver.frame.inverse()(follower.fixed);
        const Vec2 ground{other.z, norm(flat(other))};
        const Vec2 coupler{dot(driver.moving, follower.moving), norm(cross(driver.moving, follower.moving))};
        const auto mean = [&](Vec2 a, Vec2 b) {
            return (ground.x * a.x - coupler.x * b.x) / (coupler.y * b.y);
        };
        const auto swing = [&](Vec2 a, Vec2 b) { return ground.y * a.y / (coupler.y * b.y); };
        const bool needs_arcs = require_.max_length || require_.max_ratio;
        return {mean(driver.twist, follower.twist),
                swing(driver.twist, follower.twist),
                angle_of(flat(other)),
                needs_arcs ? *radius_ * acute(angle_of(ground)) : 1,
                needs_arcs ? *radius_ * acute(angle_of(coupler)) : 1,
                turns(mean(follower.twist, driver.twist), swing(follower.twist, driver.twist))};
    }
    const double ground = distance(driver.fixed, follower.fixed);
    const double coupler = distance(driver.moving, follower.moving);
    const auto mean = [&](double a, double b) {
        return (coupler * coupler + b * b - ground * ground - a * a) / (2 * coupler * b);
    };
    const auto swing = [&](double a, double b) { return ground * a / (coupler * b); };
    const double a = driver.length;
    const double b = follower.length;
    return {mean(a, b), swing(a, b), angle_of(flat(follower.fixed - driver.fixed)),
            ground,     coupler,     turns(mean(b, a), swing(b, a))};
}

bool PairJudge::lengths_allowed(const Law& law, const Pins& driver, const Pins& follower) const {
    if (!require_.max_length && !require_.max_ratio) {
        return true;
    }
    const auto [shortest, longest] =
        std::minmax({law.ground, law.coupler, length_of(driver), length_of(follower)});
    return longest <= require_.max_length.value_or(infinity) &&
           longest <= shortest * require_.max_ratio.value_or(infinity);
}

namespace {

/// On a sphere its normal, which makes the same angles.
Vec3 link_from(const Vec3& joint, const Vec3& end, bool on_sphere) {
    return on_sphere ? cross(joint, end) : end - joint;
}

} // namespace

PairJudge::Outcome PairJudge::judge(const Pins& driver, const Pins& follower) const {
    const Law law = law_of(driver, follower);
    const double at_start = std::abs(law.mean + law.swing);
    const double at_half = std::abs(law.mean - law.swing);
    Outcome outcome{.driver_turns = at_start < 1 && at_half < 1, .follower_turns = law.follower_turns};
    if (!std::isfinite(at_start) || driver.placed[0] == follower.placed[0]) {
        return outcome;
    }
    // The inputs count from the middle of the driver's stroke, so that they do not wrap within it.
    const double middle = law.toward + (at_half < 1 && at_start >= 1 ? pi : 0);
    std::array<double, most_poses> inputs{};
    Interval sides;
    Interval range;
    double most_cosine = 0;
    for (std::size_t i = 0; i < poses_.size(); ++i) {
        range.include(inputs[i] = wrap_near(driver.angles[i] - middle));
        const Vec3& joint = follower.placed[i];
        const Vec3 coupler = link_from(joint, driver.placed[i], radius_.has_value());
        const Vec3 rocker = link_from(joint, follower.fixed, radius_.has_value());
        sides.include(radius_ ? dot(coupler, follower.fixed) : cross(coupler, rocker).z);
        most_cosine = std::max(most_cosine, std::abs(dot(coupler, rocker)) /
                                                std::sqrt(dot(coupler, coupler) * dot(rocker, rocker)));
    }
    const bool two_strokes = at_start >= 1 && at_half >= 1;
    const bool in_order =
        outcome.driver_turns ? driver.sweep.has_value() : is_monotone({inputs.data(), poses_.size()});
    if (two_strokes && range.contains(0)) {
        outcome.defect = Defect::Circuit;
    } else if (sides.contains(0)) {
        outcome.defect = outcome.driver_turns ? Defect::Circuit : Defect::Branch;
    } else {
        outcome.defect = in_order ? Defect::None : Defect::Order;
        const Interval swept = outcome.driver_turns && driver.sweep
                                   ? *driver.sweep
                                   : Interval{middle + range.low, middle + range.high};
        const auto if_passed = [&](double angle, double cosine) {
            return wrap_from(angle, swept.low) <= swept.high ? cosine : 0;
        };
        most_cosine =
            std::max({most_cosine, if_passed(law.toward, at_start), if_passed(law.toward + pi, at_half)});
        outcome.min_transmission = std::acos(std::min(static_cast<float>(most_cosine), 1.0F));
    }
    const bool whole_turn = require_.input_crank && outcome.driver_turns;
    outcome.allowed =
        driver.allowed && follower.allowed && (whole_turn || !require_.input_crank) &&
        lengths_allowed(law, driver, follower) &&
        (!require_.min_transmission || (whole_turn ? std::acos(std::max(at_start, at_half))
                                                   : outcome.min_transmission) >= *require_.min_transmission);
    return outcome;
}

LinkageShape PairJudge::linkage_on(const Pins& driver, const Pins& follower) const {
    if (radius_) {
        return spherical_four_bar({driver.fixed, driver.moving}, {follower.fixed, follower.moving},
                                  {{{}, *radius_}}, poses_);
    }
    return FourBar{RRDyad{flat(driver.fixed), flat(driver.moving), driver.length},
                   RRDyad{flat(follower.fixed), flat(follower.moving), follower.length}};
}

double PairJudge::gap_between(const Pins& a, const Pins& b) const {
    const auto lifted = [&](const Vec3& point, const Vec3& origin) {
        const Vec3 local = radius_ ? point : (1 / (2 * size_)) * (point - origin) + Vec3{0, 0, 1};
        return normalised(Homogeneous<3>{local.x, local.y, local.z});
    };
    const Vec3& centre = poses_[1].position;
    return chord(lifted(a.fixed, centre), lifted(b.fixed, centre)) +
           chord(lifted(a.moving, {}), lifted(b.moving, {}));
}

} // namespace lw
