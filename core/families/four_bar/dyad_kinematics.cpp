#include "core/families/four_bar/dyad_kinematics.h"

#include "core/math/overloaded.h"

namespace lw {

Freedom freedom_left_by(const Dyad& driver, const Pose2& body) {
    const auto freedom = Overloaded{
        [&](Vec2 joint) { return Freedom{.travel = Travel::Turn, .pivot = body.to_world(joint)}; },
        [&](const Line& guide) {
            return Freedom{.travel = Travel::Slide, .slide = rotated(guide.along, body.angle)};
        },
    };
    return std::visit([&](const auto& typed) { return freedom(typed.moving); }, driver);
}

DyadContact contact_of(const Dyad& follower, const Pose2& body) {
    return std::visit(Overloaded{
                          [&](const RRDyad& dyad) {
                              const Vec2 joint = body.to_world(dyad.moving);
                              return DyadContact{joint, unit(joint - dyad.fixed)};
                          },
                          [&](const PRDyad& dyad) {
                              return DyadContact{body.to_world(dyad.moving), dyad.fixed.normal()};
                          },
                          [&](const RPDyad& dyad) {
                              return DyadContact{dyad.fixed, rotated(dyad.moving.normal(), body.angle)};
                          },
                          [&](const PPDyad& dyad) {
                              return DyadContact{link_pose(dyad, body).position, dyad.fixed.normal(), true};
                          },
                      },
                      follower);
}

double ground_coordinate(const Dyad& dyad, const Pose2& body) {
    return std::visit(Overloaded{
                          [&](const RRDyad& rr) { return angle_of(body.to_world(rr.moving) - rr.fixed); },
                          [&](const PRDyad& pr) { return pr.fixed.travel_to(body.to_world(pr.moving)); },
                          [&](const RPDyad& rp) { return wrap_near(body.angle + angle_of(rp.moving.along)); },
                          [&](const PPDyad& pp) {
                              const Vec2 across = rotated(pp.moving.along, pp.body_angle);
                              return cross(body.to_world(pp.moving.origin) - pp.fixed.origin, across) /
                                     cross(pp.fixed.along, across);
                          },
                      },
                      dyad);
}

Pose2 link_pose(const Dyad& dyad, const Pose2& body) {
    const double coordinate = ground_coordinate(dyad, body);
    const auto frame = Overloaded{
        [&](Vec2 joint) {
            return Pose2{joint, coordinate};
        },
        [&](const Line& guide) {
            return Pose2{guide.at(coordinate), angle_of(guide.along)};
        },
    };
    return std::visit([&](const auto& typed) { return frame(typed.fixed); }, dyad);
}

double departure(const Dyad& dyad, const Pose2& body) {
    return std::visit(
        Overloaded{
            [&](const RRDyad& rr) { return distance(body.to_world(rr.moving), rr.fixed) - rr.length; },
            [&](const PRDyad& pr) { return pr.fixed.offset_of(body.to_world(pr.moving)); },
            [&](const RPDyad& rp) { return -rp.moving.offset_of(body.to_body(rp.fixed)); },
            [&](const PPDyad& pp) { return wrap_near(body.angle - pp.body_angle); },
        },
        dyad);
}

Pose2 driven_pose(const Dyad& driver, double input) {
    return std::visit(Overloaded{
                          [&](const RRDyad& rr) {
                              return pose_through(rr.moving, rr.fixed + rr.length * direction(input), {});
                          },
                          [&](const PRDyad& pr) { return pose_through(pr.moving, pr.fixed.at(input), {}); },
                          [&](const RPDyad& rp) {
                              return pose_through(rp.moving.origin, rp.fixed,
                                                  input - angle_of(rp.moving.along));
                          },
                          [&](const PPDyad& pp) {
                              return pose_through(pp.moving.origin, pp.fixed.at(input), pp.body_angle);
                          },
                      },
                      driver);
}

double dyad_error(const Dyad& dyad, std::span<const Pose2> poses, double size) {
    double largest = 0;
    for (const Pose2& pose : poses) {
        largest = std::max(largest, std::abs(departure(dyad, pose)));
    }
    return std::holds_alternative<PPDyad>(dyad) ? size * largest : largest;
}

} // namespace lw
