#include "core/dynamics/statics.h"

#include "core/math/algebra/pivoted_lu.h"
#include "core/math/geometry/geometry.h"
#include "core/math/geometry/polygons.h"
#include "core/math/parallel.h"

#include <numeric>

namespace lw {
Vec2 place_of(const Load& load, const Posture& posture) {
    return flat(posture.links[load.link].to_world(in_plane(load.point)));
}

std::string effort_unit(Travel input, Unit unit) {
    return input == Travel::Slide ? "N" : "N·" + std::string(symbol(unit));
}

ForceSeries forces_at(const Mechanism& mechanism, std::span<const Posture> postures,
                      const std::stop_token& stop, unsigned threads) {
    ForceSeries forces(postures.size());
    for_each_index(
        forces.size(), [&](std::size_t i) { forces[i] = statics_of(mechanism, postures[i]); }, stop, threads);
    return forces;
}

std::optional<Statics> statics_of(const Mechanism& mechanism, const Posture& posture) {
    if (mechanism.loads.empty() || !mechanism.driver || !posture.rates) {
        return std::nullopt;
    }
    Polyline places;
    for (const Joint& joint : mechanism.joints) {
        places.push_back(posture.position_of(joint));
    }
    // Moments are taken about the middle and divided by the size, so that all equations weigh alike.
    const Vec2 middle = centroid(places);
    const double size = spread(places) > 0 ? spread(places) : 1;
    const auto add = [&](LinkId link, const Reaction& what, Vec2 at, double* column, std::size_t stride) {
        if (link != ground_link) {
            double* rows = column + 3 * (link - 1) * stride;
            rows[0] += what.force.x;
            rows[stride] += what.force.y;
            rows[2 * stride] += (what.moment + cross(at - middle, what.force)) / size;
        }
    };

    // The unknowns are two reactions of each joint, and then the driver's effort.
    std::vector<Reaction> units;
    const auto axis_of = [&](const Joint& joint) { return flat(posture.place_of(joint).axis); };
    for (const Joint& joint : mechanism.joints) {
        const bool slides = joint.type == JointType::Prismatic;
        units.push_back({slides ? perp(axis_of(joint)) : Vec2{1, 0}});
        units.push_back(slides ? Reaction{{}, size} : Reaction{{0, 1}});
    }
    const Joint& driver = mechanism.joints[*mechanism.driver];
    const bool pushes = driver.type == JointType::Prismatic;
    units.push_back(pushes ? Reaction{axis_of(driver)} : Reaction{{}, size});

    std::vector<double> right(3 * (mechanism.link_slots() - 1));
    Matrix balance{units.size(), std::vector<double>(right.size() * units.size())};
    for (std::size_t k = 0; k < units.size(); ++k) {
        const std::size_t joint = k + 1 < units.size() ? k / 2 : *mechanism.driver;
        const Reaction& unit = units[k];
        add(mechanism.joints[joint].second, unit, places[joint], &balance.entries[k], units.size());
        add(mechanism.joints[joint].first, {-unit.force, -unit.moment}, places[joint], &balance.entries[k],
            units.size());
    }
    for (const Load& load : mechanism.loads) {
        add(load.link, {-load.force, -load.torque}, place_of(load, posture), right.data(), 1);
    }
    const std::vector<double> amounts = shortest_solution(balance, right, 1e-6, 4);
    for (std::size_t row = 0; row < right.size(); ++row) {
        const double held = std::inner_product(amounts.begin(), amounts.end(), balance.row(row).begin(), 0.0);
        if (!(std::abs(held - right[row]) <= 1e-7 * largest_magnitude(right))) {
            return std::nullopt;
        }
    }
    Statics statics{amounts.back() * (pushes ? 1 : size)};
    for (std::size_t k = 0; k + 1 < units.size(); k += 2) {
        statics.reactions.push_back({amounts[k] * units[k].force + amounts[k + 1] * units[k + 1].force,
                                     amounts[k + 1] * units[k + 1].moment});
    }
    return statics;
}

} // namespace lw
