#include "core/mechanism/elements/contact.h"

#include "core/math/tolerances.h"

namespace lw {
namespace {

Vec2 velocity_of(const Contact& contact, const Posture& posture) {
    return flat(posture.link_rates[contact.link].velocity_at(
        in_plane(posture.place_of(contact.link, contact.point))));
}

/// A speed has no sign to change, so these are found among the places where it is least.
std::vector<double> full_standstills(const Contact& contact, const Motion& motion) {
    const auto speed_at = [&](const Posture& posture) {
        return posture.rates ? norm(velocity_of(contact, posture)) : 0;
    };
    std::vector<double> found = reversals(motion, [&](const Posture& posture) {
        const Vec3 place = in_plane(posture.place_of(contact.link, contact.point));
        return posture.rates
                   ? std::optional(dot(velocity_of(contact, posture),
                                       flat(posture.link_rates[contact.link].acceleration_at(place))))
                   : std::nullopt;
    });
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const double usual =
        std::max(speed_at(samples[samples.size() / 3]), speed_at(samples[samples.size() / 2]));
    std::erase_if(found, [&](double input) { return speed_at(motion.at(input)) >= 1e-5 * usual; });
    return found;
}

} // namespace

Vec2 direction_of(const Contact& contact, const Posture& posture) {
    if (!contact.direction) {
        return unit(posture.rates ? velocity_of(contact, posture) : Vec2{});
    }
    return unit(contact.turns_with_link
                    ? flat(posture.links[contact.link].rotation(in_plane(*contact.direction)))
                    : *contact.direction);
}

double rate_of(const Contact& contact, const Posture& posture) {
    return dot(velocity_of(contact, posture), direction_of(contact, posture));
}

std::optional<double> advantage_at(const Mechanism& mechanism, const Posture& posture) {
    if (posture.link_rates.empty() || !posture.rates) {
        return mechanism.hand ? std::nullopt : mechanical_advantage(posture);
    }
    const double given = std::abs(mechanism.hand ? rate_of(*mechanism.hand, posture) : 1);
    const double taken = std::abs(mechanism.pad ? rate_of(*mechanism.pad, posture) : posture.rates->velocity);
    return taken > tolerance::same * given ? std::optional(given / taken) : std::nullopt;
}

std::vector<double> standstills(const Contact& contact, const Motion& motion) {
    const auto rate = [&](const Posture& posture) {
        return posture.rates ? std::optional(rate_of(contact, posture)) : std::nullopt;
    };
    return contact.direction ? reversals(motion, rate) : full_standstills(contact, motion);
}

std::vector<double> toggle_positions(const Motion& motion) {
    const auto rate = [](const Posture& posture) {
        return posture.rates ? std::optional(posture.rates->velocity) : std::nullopt;
    };
    return motion.mechanism.pad ? standstills(*motion.mechanism.pad, motion) : reversals(motion, rate);
}

} // namespace lw
