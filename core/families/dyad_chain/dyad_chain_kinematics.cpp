#include "core/dynamics/forces.h"
#include "core/families/dyad_chain/dyad_chain.h"
#include "core/math/optimise/line_search.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

constexpr int scan_steps = 360;

Vec2 primal_of(const Point2<Dual>& point) {
    return {point.x.primal, point.y.primal};
}

Pose3 pose_of(Vec2 turn, Vec2 shift) {
    const Vec2 rotor = unit(turn);
    return {{in_plane(rotor), in_plane(perp(rotor))}, in_plane(shift)};
}

BodyRates rates_of(const Screw2<Dual>& twist) {
    return {{{0, 0, twist.angular.primal}, in_plane(primal_of(twist.linear))},
            {{0, 0, twist.angular.dual}, {twist.linear.x.dual, twist.linear.y.dual, 0}}};
}

} // namespace

DyadChainKinematics::DyadChainKinematics(const Mechanism& mechanism, Dials origin)
    : plan_(plan_dyads(mechanism)), origin_(origin) {
    if (!plan_.is_complete) {
        return;
    }
    motion_.take(standardised(mechanism));
    const std::vector<Joint>& joints = motion_.mechanism.joints;
    pivot_ = flat(joints[*mechanism.driver].point);
    for (const PlannedDyad& dyad : plan_.dyads) {
        const auto point = [&](std::size_t i) { return flat(joints[dyad.joints[i]].point); };
        closures_.emplace_back(dyad, std::array{point(0), point(1), point(2)},
                               flat(joints[dyad.joints[dyad.kind == DyadKind::RPR ? 1 : 2]].axis));
    }
    if (!(margin_at(origin.input) > tolerance::same)) {
        return;
    }
    const std::optional<double> high = dead_point(1);
    branches_ = {high ? Branch{{dead_point(-1).value_or(*high - full_turn), *high},
                               BranchEnd::DeadPoint,
                               BranchEnd::DeadPoint}
                      : Branch{{0, full_turn}}};
}

double DyadChainKinematics::place(double input, std::vector<LinkState<double>>& links) const {
    links.resize(motion_.mechanism.link_slots());
    links[ground_link] = {};
    links[plan_.crank] = crank_state<double>(pivot_, direction(input - origin_.input));
    double least = 1;
    for (const DyadClosure& closure : closures_) {
        const double square = closure.place(links.data());
        least = std::isnan(square) ? -1 : std::min(least, square);
    }
    return least;
}

double DyadChainKinematics::margin_at(double input) const {
    thread_local std::vector<LinkState<double>> links;
    return place(input, links);
}

Displacement2<double> DyadChainKinematics::place_of(LinkId link, double input) const {
    thread_local std::vector<LinkState<double>> links;
    place(input, links);
    return links[link].place;
}

std::optional<double> DyadChainKinematics::dead_point(int sense) const {
    const double step = sense * full_turn / scan_steps;
    const auto margin = [this](double input) { return margin_at(input); };
    std::array<double, 2> earlier{1, margin_at(origin_.input)};
    for (int i = 1; i <= scan_steps + 1; ++i) {
        Minimum here{origin_.input + i * step, margin_at(origin_.input + i * step)};
        double inside = here.at - step;
        // A gap may be narrower than a step, and then shows only as a dip.
        if (const bool dips = earlier[1] < std::min({earlier[0], here.value, 0.05}); dips && i > 1) {
            const Minimum dip =
                minimise_within(margin, Interval{inside, inside}.widened(std::abs(step)), inside);
            inside -= dip.value <= 0 ? step : 0;
            here = dip.value <= 0 ? dip : here;
        }
        if (here.value <= 0) {
            for (int halving = 0; halving < 48; ++halving) {
                const double middle = (inside + here.at) / 2;
                (margin_at(middle) > 0 ? inside : here.at) = middle;
            }
            return inside;
        }
        earlier = {earlier[1], here.value};
    }
    return std::nullopt;
}

TransmissionAngle DyadChainKinematics::transmission_of(const PlannedDyad& dyad,
                                                       const Posture& posture) const {
    const auto joint = [&](std::size_t i) -> const Joint& {
        return motion_.mechanism.joints[dyad.joints[i]];
    };
    const Vec2 vertex = posture.position_of(joint(dyad.kind == DyadKind::RPR ? 2 : 1));
    const Vec2 other = dyad.kind == DyadKind::RRR
                           ? posture.position_of(joint(2)) - vertex
                           : perp(flat(posture.place_of(joint(dyad.kind == DyadKind::RPR ? 1 : 2)).axis));
    return TransmissionAngle::between(
        in_plane(vertex), in_plane(unit(posture.position_of(joint(0)) - vertex)), in_plane(unit(other)));
}

Posture DyadChainKinematics::posture_at(double input) const {
    const Mechanism& mechanism = motion_.mechanism;
    std::vector<LinkState<Dual>> links(mechanism.link_slots());
    const Dual turn{input - origin_.input, 1};
    links[plan_.crank] = crank_state<Dual>(pivot_, {cos(turn), sin(turn)});
    const DyadClosure* worst = closures_.data();
    double least = infinity;
    for (const DyadClosure& closure : closures_) {
        const double square = closure.place(links.data()).primal;
        closure.move(links.data());
        worst = square < least ? &closure : worst;
        least = std::min(least, square);
    }
    Posture posture{input};
    posture.links.reserve(links.size());
    for (const LinkState<Dual>& link : links) {
        posture.links.push_back(pose_of(primal_of(link.place.turn), primal_of(link.place.shift)));
    }
    posture.transmission = transmission_of(worst->dyad(), posture);
    const Joint& output = mechanism.joints[mechanism.output_joint().value_or(0)];
    const bool slides = output.type == JointType::Prismatic;
    const Vec2 axis = flat(posture.place_of(output).axis);
    const Pose3 across = posture.links[output.first].inverse() * posture.links[output.second];
    posture.output =
        origin_.output + (slides ? dot(across.position, output.axis) : angle_of(flat(across.rotation.x)));
    if (least > tolerance::same) {
        posture.link_rates.reserve(links.size());
        for (const LinkState<Dual>& link : links) {
            posture.link_rates.push_back(rates_of(link.twist));
        }
        const Screw2<Dual> relative = links[output.second].twist - links[output.first].twist;
        const Dual rate = slides ? dot(relative.linear, Point2<Dual>(axis)) : relative.angular;
        const BodyRates& traced = posture.link_rates[motion_.traced.link];
        const Vec3 point = posture.place_of(motion_.traced);
        posture.rates = {rate.primal, rate.dual, flat(traced.velocity_at(point)),
                         flat(traced.acceleration_at(point))};
    }
    return posture;
}

LinkageClass DyadChainKinematics::classify() const {
    const bool closed = branches_.front().closed();
    const Joint& output = motion_.mechanism.joints[motion_.mechanism.output_joint().value_or(0)];
    constexpr int steps = 72;
    double turned = 0;
    for (int i = 1; closed && i <= steps; ++i) {
        const Point2<double> turn = place_of(output.second, origin_.input + full_turn * i / steps).turn;
        turned = wrap_near(std::atan2(turn.y, turn.x), turned);
    }
    return {closed ? Swing::Crank : Swing::Rocker, output.type == JointType::Prismatic ? Swing::Slider
                                                   : std::abs(turned) > pi             ? Swing::Crank
                                                                                       : Swing::Rocker};
}

Pose3 DyadChainKinematics::pose_at(std::size_t /*branch*/, double input) const {
    const auto [turn, shift] = place_of(motion_.body.link, input);
    return pose_of({turn.x, turn.y}, {shift.x, shift.y}) * motion_.body.frame;
}

Vec3 DyadChainKinematics::traced_at(std::size_t /*branch*/, double input) const {
    const Point2<double> point = place_of(motion_.traced.link, input)(flat(motion_.traced.point));
    return {point.x, point.y, 0};
}

double DyadChainKinematics::min_transmission(std::size_t /*branch*/, Interval inputs) const {
    const auto margin = [this](double input) { return margin_at(input); };
    const double step = std::min(inputs.length(), full_turn) / scan_steps;
    std::array<double, 3> three{1, 1, margin_at(inputs.low)};
    double least = 1;
    // A fit leaves many dips at almost the same depth, so each one near the least is sought exactly.
    for (int i = 0; i <= scan_steps; ++i) {
        const double input = inputs.low + i * step;
        three = {three[1], three[2], i < scan_steps ? margin_at(input + step) : 1};
        if (three[1] < three[0] && three[1] <= three[2] && three[1] < least + 0.02) {
            least = std::min(
                least,
                minimise_within(margin, {inputs.clamp(input - step), inputs.clamp(input + step)}, input)
                    .value);
        }
    }
    return std::asin(std::sqrt(std::max(least, 0.0)));
}

Dual DyadChainKinematics::transmission_quality(std::size_t /*branch*/, Interval inputs) const {
    return std::sqrt(mean_over(inputs, [this](double input) { return std::max(margin_at(input), 0.0); }));
}

} // namespace lw
