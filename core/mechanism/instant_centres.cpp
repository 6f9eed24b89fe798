#include "core/mechanism/instant_centres.h"

#include "core/math/tolerances.h"

namespace lw {

std::optional<Vec2> instant_centre(const Posture& posture, LinkId a, LinkId b) {
    if (posture.link_rates.empty()) {
        return std::nullopt;
    }
    const Twist relative = posture.link_rates[b].twist + -1 * posture.link_rates[a].twist;
    double fastest = 0;
    for (const BodyRates& link : posture.link_rates) {
        fastest = std::max(fastest, std::abs(link.twist.spin.z));
    }
    if (std::abs(relative.spin.z) <= tolerance::singular * fastest) {
        return std::nullopt;
    }
    return perp(flat(relative.drift)) / relative.spin.z;
}

Centrodes centrodes_of(const Run& run, LinkId link) {
    Centrodes centrodes;
    double last_spin = 0;
    for (const Posture& posture : run.samples) {
        const std::optional<Vec2> centre = instant_centre(posture, ground_link, link);
        const double spin = centre ? posture.link_rates[link].twist.spin.z : 0;
        if (centre && spin * last_spin <= 0) {
            centrodes.fixed.emplace_back();
            centrodes.moving.emplace_back();
        }
        if (centre) {
            centrodes.fixed.back().push_back(*centre);
            centrodes.moving.back().push_back(
                flat(posture.links[link].inverse().to_world(in_plane(*centre))));
        }
        last_spin = spin;
    }
    return centrodes;
}

} // namespace lw
