#include "core/families/four_bar/four_bar_rates.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

struct Derivatives {
    double first = 0;
    double second = 0;
};

struct PointMotion {
    Vec2 position{};
    Vec2 velocity{};
    Vec2 acceleration{};

    Derivatives along(Vec2 axis) const { return {dot(axis, velocity), dot(axis, acceleration)}; }
};

/// A rigid body's motion, given by that of one of its points.
struct BodyMotion {
    PointMotion reference;
    Derivatives spin;

    PointMotion at(Vec2 point) const {
        const Vec2 arm = point - reference.position;
        return {point, reference.velocity + spin.first * perp(arm),
                reference.acceleration + spin.second * perp(arm) - spin.first * spin.first * arm};
    }
};

/// The body's motion at unit input rate, given how its remaining freedom changes.
BodyMotion driven_motion(const Dyad& driver, const Pose2& body, Derivatives free) {
    return std::visit(
        Overloaded{
            [&](const RRDyad& rr) {
                const Vec2 joint = body.to_world(rr.moving);
                return BodyMotion{{joint, perp(joint - rr.fixed), rr.fixed - joint}, free};
            },
            [&](const PRDyad& pr) {
                return BodyMotion{{body.to_world(pr.moving), pr.fixed.along}, free};
            },
            [&](const RPDyad& rp) {
                const Vec2 slide = rotated(rp.moving.along, body.angle);
                const Vec2 coriolis = 2 * free.first * perp(slide);
                return BodyMotion{{rp.fixed, free.first * slide, free.second * slide + coriolis}, {1, 0}};
            },
            [&](const PPDyad& pp) {
                const Vec2 slide = rotated(pp.moving.along, body.angle);
                return BodyMotion{{body.position, pp.fixed.along + free.first * slide, free.second * slide},
                                  {}};
            },
        },
        driver);
}

Derivatives constraint_rates(const Dyad& follower, const DyadContact& contact, const BodyMotion& motion) {
    if (contact.couple) {
        return motion.spin;
    }
    const PointMotion point = motion.at(contact.point);
    Derivatives rates = point.along(contact.normal);
    if (const auto* rocker = std::get_if<RRDyad>(&follower)) {
        rates.second += squared_norm(point.velocity) / rocker->length;
    } else if (std::holds_alternative<RPDyad>(follower)) {
        rates.second -= 2 * motion.spin.first * dot(contact.normal, perp(point.velocity));
    }
    return rates;
}

Derivatives output_rates(const Dyad& follower, const DyadContact& contact, const BodyMotion& motion) {
    const PointMotion point = motion.at(contact.point);
    return std::visit(Overloaded{
                          [&](const RRDyad& rr) { return point.along(perp(contact.normal) / rr.length); },
                          [&](const PRDyad& pr) { return point.along(pr.fixed.along); },
                          [&](const RPDyad& /*rp*/) { return motion.spin; },
                          [&](const PPDyad& pp) {
                              const Vec2 normal = rotated(pp.moving.normal(), pp.body_angle);
                              return point.along(normal / dot(normal, pp.fixed.along));
                          },
                      },
                      follower);
}

} // namespace

std::optional<Rates> four_bar_rates(const FourBar& linkage, const Pose2& body) {
    const Freedom freedom = freedom_left_by(linkage.driver, body);
    const DyadContact contact = contact_of(linkage.follower, body);
    if (std::abs(transmission_vector(freedom, contact).y) < tolerance::singular) {
        return std::nullopt;
    }
    const double slope = contact.couple ? 1 : dot(contact.normal, freedom.velocity_at(contact.point));
    const auto misfit = [&](Derivatives free) {
        return constraint_rates(linkage.follower, contact, driven_motion(linkage.driver, body, free));
    };
    Derivatives free;
    free.first = -misfit(free).first / slope;
    free.second = -misfit(free).second / slope;

    const BodyMotion motion = driven_motion(linkage.driver, body, free);
    const Derivatives output = output_rates(linkage.follower, contact, motion);
    const PointMotion tracer = motion.at(body.position);
    return Rates{output.first, output.second, tracer.velocity, tracer.acceleration};
}

} // namespace lw
