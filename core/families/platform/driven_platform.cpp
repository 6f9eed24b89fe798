#include "core/families/platform/driven_platform.h"

#include "core/math/optimise/line_search.h"

#include <utility>

namespace lw {

using Knot = PlatformCircuit::Knot;

DrivenPlatform::DrivenPlatform(const Platform& platform, std::shared_ptr<const PlatformCircuit> circuit)
    : platform_(platform), circuit_(std::move(circuit)),
      zero_(unit(cross(cross(platform.shaft, leg_at(platform.assembled)), platform.shaft))) {
    if (circuit_->empty()) {
        return;
    }
    const std::vector<Knot>& knots = circuit_->knots();
    std::vector<std::vector<Station>> stretches{{{0, input_at(knots.front().pose, 0)}}};
    for (std::size_t k = 1; k < knots.size(); ++k) {
        const Station before = stretches.back().back();
        const Station here{static_cast<double>(k), input_at(knots[k].pose, before.input)};
        if ((input_rate(knots[k]) > 0) != (input_rate(knots[k - 1]) > 0)) {
            const Station dead = turning_point(before, here);
            stretches.back().push_back(dead);
            stretches.push_back({dead});
        }
        stretches.back().push_back(here);
    }
    if (stretches.size() > BranchSet().size()) {
        return;
    }
    if (circuit_->closed() && stretches.size() == 1) {
        add_branch(stretches.front(), BranchEnd::None, BranchEnd::None);
        return;
    }
    if (circuit_->closed()) {
        // The last stretch runs on into the first.
        const double turns = stretches.back().back().input - stretches.front().front().input;
        stretches.back().pop_back();
        for (Station& station : stretches.back()) {
            station = {station.position - circuit_->end(), station.input - turns};
        }
        stretches.front().insert(stretches.front().begin(), stretches.back().begin(), stretches.back().end());
        stretches.pop_back();
    }
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        const auto end = [&](bool outer) {
            return outer && !circuit_->closed() ? BranchEnd::Unbounded : BranchEnd::DeadPoint;
        };
        add_branch(stretches[i], end(i == 0), end(i + 1 == stretches.size()));
    }
}

void DrivenPlatform::add_branch(std::vector<Station> stations, BranchEnd start, BranchEnd end) {
    if (stations.back().input < stations.front().input) {
        std::reverse(stations.begin(), stations.end());
        std::swap(start, end);
    }
    if (start == BranchEnd::None && stations.front().input < -pi) {
        const double turns = full_turn * std::round(stations.front().input / full_turn);
        for (Station& station : stations) {
            station.input -= turns;
        }
    }
    if (start != BranchEnd::None || stations.back().input - stations.front().input > pi) {
        branches_.push_back({{stations.front().input, stations.back().input}, start, end});
        stations_.push_back(std::move(stations));
    }
}

Vec3 DrivenPlatform::leg_at(const Pose3& pose) const {
    const auto& leg = std::get<SSLeg>(platform_.legs[platform_.driver]);
    return pose.to_world(leg.moving) - leg.fixed;
}

double DrivenPlatform::input_at(const Pose3& pose, double near) const {
    const Vec3 leg = leg_at(pose);
    return wrap_near(std::atan2(dot(leg, cross(platform_.shaft, zero_)), dot(leg, zero_)), near);
}

double DrivenPlatform::input_rate(const Knot& knot) const {
    const Vec3 push = cross(platform_.shaft, leg_at(knot.pose));
    const Vec3 joint = knot.pose.to_world(std::get<SSLeg>(platform_.legs[platform_.driver]).moving);
    return dot(push, circuit_->velocity_at(knot, joint)) / std::max(dot(push, push), 1e-300);
}

double DrivenPlatform::transmission_at(const Knot& knot) const {
    const Vec3 joint = knot.pose.to_world(std::get<SSLeg>(platform_.legs[platform_.driver]).moving);
    const double angle =
        angle_between(cross(platform_.shaft, leg_at(knot.pose)), circuit_->velocity_at(knot, joint));
    return pi / 2 - acute(angle);
}

DrivenPlatform::Station DrivenPlatform::turning_point(const Station& before, const Station& after) const {
    const double sense = input_rate(circuit_->at(after.position)) > 0 ? 1 : -1;
    const Interval between{before.position, after.position};
    const Minimum turn = minimise_within(
        [&](double position) { return sense * input_at(circuit_->at(position).pose, before.input); }, between,
        between.middle());
    return {turn.at, sense * turn.value};
}

/// Newton's method along the circuit, which takes a third of the secant's work. Nothing near a dead point.
std::optional<Knot> DrivenPlatform::corrected_to_input(Knot knot, double input) const {
    const double first_rate = input_rate(knot);
    for (int round = 0; round < 4; ++round) {
        const double rate = input_rate(knot);
        const double length = (input - input_at(knot.pose, input)) / rate;
        const bool is_steady = std::abs(rate / first_rate - 1) < 0.2;
        if (!is_steady || std::abs(length) > 0.02 * circuit_->scale()) {
            break;
        }
        knot = circuit_->nudged(knot, length);
        if (std::abs(length) < 1e-6 * circuit_->scale() &&
            std::abs(input - input_at(knot.pose, input)) < 1e-12) {
            return knot;
        }
    }
    return std::nullopt;
}

Knot DrivenPlatform::at(std::size_t branch, double input) const {
    const Interval inputs = branches_[branch].inputs;
    const bool wraps = branches_[branch].closed() && !inputs.contains(input);
    const double wanted = wraps ? wrap_from(input, inputs.low, inputs.length()) : inputs.clamp(input);
    const std::vector<Station>& stations = stations_[branch];
    const auto after = std::partition_point(stations.begin() + 1, stations.end() - 1,
                                            [&](const Station& station) { return station.input < wanted; });

    // The secant method on the position, held between two stations: at a dead point the input is no guide.
    Station low = *(after - 1);
    Station high = *after;
    Station last = low;
    Station latest = high;
    Knot knot;
    for (int round = 0; round < 40; ++round) {
        double position =
            std::lerp(last.position, latest.position, (wanted - last.input) / (latest.input - last.input));
        if (!((position - low.position) * (position - high.position) <= 0)) {
            position = (low.position + high.position) / 2;
        }
        knot = circuit_->at(position);
        if (const std::optional<Knot> near = round == 0 ? corrected_to_input(knot, wanted) : std::nullopt) {
            return *near;
        }
        last = std::exchange(latest, {position, input_at(knot.pose, wanted)});
        if (std::abs(latest.input - wanted) < 1e-12) {
            break;
        }
        (latest.input < wanted ? low : high) = latest;
    }
    return knot;
}

Place DrivenPlatform::locate(double position) const {
    Place place;
    for (std::size_t branch = 0; branch < stations_.size(); ++branch) {
        const std::vector<Station>& stations = stations_[branch];
        for (std::size_t i = 1; i < stations.size(); ++i) {
            for (const double tried :
                 {position, circuit_->closed() ? position - circuit_->end() : position}) {
                if ((tried - stations[i - 1].position) * (tried - stations[i].position) <= 0 &&
                    place.branches.none()) {
                    place.input = branches_[branch].inputs.clamp(
                        input_at(circuit_->at(position).pose, stations[i].input));
                    place.branches.set(branch);
                }
            }
        }
    }
    return place;
}

double DrivenPlatform::min_transmission(std::size_t branch, Interval inputs) const {
    return least_over(branch, inputs, [&](const Knot& knot) { return transmission_at(knot); });
}

Dual DrivenPlatform::transmission_quality(std::size_t branch, Interval inputs) const {
    return std::sqrt(mean_over(
        inputs, [&](double input) { return std::pow(std::sin(transmission_at(at(branch, input))), 2); }));
}

double DrivenPlatform::least_over(std::size_t branch, Interval inputs,
                                  const std::function<double(const Knot&)>& value) const {
    const Interval whole = branches_[branch].inputs;
    Minimum least{inputs.low, value(at(branch, inputs.low))};
    const auto consider = [&](double input, const Knot& knot) {
        if (const double tried = value(knot); tried < least.value) {
            least = {input, tried};
        }
    };
    consider(inputs.high, at(branch, inputs.high));
    for (const Station& station : stations_[branch]) {
        const double input =
            branches_[branch].closed() ? wrap_from(station.input, inputs.low, whole.length()) : station.input;
        if (inputs.contains(input) && station.position == std::round(station.position)) {
            consider(
                input,
                circuit_->knots()[static_cast<std::size_t>(wrap_from(station.position, 0, circuit_->end()))]);
        }
    }
    const double reach = 3 * whole.length() / static_cast<double>(stations_[branch].size());
    return minimise_within([&](double input) { return value(at(branch, input)); },
                           {inputs.clamp(least.at - reach), inputs.clamp(least.at + reach)}, least.at)
        .value;
}

} // namespace lw
