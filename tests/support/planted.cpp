#include "tests/support/planted.h"

#include "core/math/geometry/projective.h"
#include "core/math/overloaded.h"

namespace lw::test {
namespace {

using Triple = Homogeneous<3>;

Pose2 stepped(const Pose2& pose, double length, const Triple& along) {
    return {pose.position + length * Vec2{along[0], along[1]}, pose.angle + length * along[2]};
}

Triple gradient(const Dyad& dyad, const Pose2& pose) {
    constexpr double h = 1e-6;
    Triple slope{};
    for (std::size_t i = 0; i < slope.size(); ++i) {
        Triple axis{};
        axis[i] = 1;
        slope[i] = (misfit(dyad, stepped(pose, h, axis)) - misfit(dyad, stepped(pose, -h, axis))) / (2 * h);
    }
    return slope;
}

std::optional<Pose2> closed_up(const FourBar& linkage, Pose2 pose) {
    for (int step = 0; step < 30; ++step) {
        const double f = misfit(linkage.driver, pose);
        const double g = misfit(linkage.follower, pose);
        if (step > 2 && std::hypot(f, g) < 1e-14) {
            return pose;
        }
        const Triple p = gradient(linkage.driver, pose);
        const Triple q = gradient(linkage.follower, pose);
        const Triple tangent = cross(p, q);
        pose = stepped(pose, -1 / dot(tangent, tangent), combine(f, cross(q, tangent), g, cross(tangent, p)));
    }
    return std::nullopt;
}

Dyad random_dyad(Type type, const Pose2& start, Random& random) {
    const auto point = [&] { return Vec2{random.between(-2, 2), random.between(-2, 2)}; };
    const Vec2 fixed = point();
    const Vec2 moving = point();
    const Vec2 along = direction(random.between(0, full_turn));
    if (type == Type::PR) {
        return PRDyad{{start.to_world(moving), along}, moving};
    }
    if (type == Type::RP) {
        return RPDyad{fixed, {start.to_body(fixed), along}};
    }
    const double length = random.between(0.6, 3);
    return RRDyad{start.to_world(moving) + length * along, moving, length};
}

} // namespace

Planted plant(Type driver, Type follower, Random& random) {
    const Pose2 start{{random.between(-1, 1), random.between(-1, 1)}, random.between(-pi, pi)};
    return {{random_dyad(driver, start, random), random_dyad(follower, start, random)}, start};
}

double misfit(const Dyad& dyad, const Pose2& pose) {
    return std::visit(
        Overloaded{
            [&](const RRDyad& d) { return norm(pose.to_world(d.moving) - d.fixed) - d.length; },
            [&](const PRDyad& d) { return cross(d.fixed.along, pose.to_world(d.moving) - d.fixed.origin); },
            [&](const RPDyad& d) { return cross(d.moving.along, pose.to_body(d.fixed) - d.moving.origin); },
            [&](const PPDyad& d) { return std::sin(pose.angle - d.body_angle); },
        },
        dyad);
}

double driver_position(const Dyad& dyad, const Pose2& pose) {
    if (const auto* crank = std::get_if<RRDyad>(&dyad)) {
        return angle_of(pose.to_world(crank->moving) - crank->fixed);
    }
    const auto* slider = std::get_if<PRDyad>(&dyad);
    return slider != nullptr ? dot(slider->fixed.along, pose.to_world(slider->moving)) : double{pose.angle};
}

Circuit walk(const FourBar& linkage, const Pose2& start, int most_steps) {
    Circuit circuit{{start}};
    for (int step = 0; step < most_steps && !circuit.closed; ++step) {
        const Pose2 here = circuit.poses.back();
        const Triple tangent =
            normalised(cross(gradient(linkage.driver, here), gradient(linkage.follower, here)));
        const std::optional<Pose2> next = closed_up(linkage, stepped(here, walk_step, tangent));
        if (!next) {
            break;
        }
        circuit.poses.push_back(*next);
        circuit.closed = step > 3 && std::hypot(distance(next->position, start.position),
                                                wrap_near(next->angle - start.angle)) < 0.7 * walk_step;
    }
    return circuit;
}

std::optional<Pose2> any_assembly(const FourBar& linkage, Random& random) {
    return closed_up(linkage, {{random.between(-3, 3), random.between(-3, 3)}, random.between(-pi, pi)});
}

std::vector<Pose2> poses_along(const Planted& planted, std::size_t count, double length) {
    const Circuit circuit = walk(planted.linkage, planted.start, static_cast<int>(length / walk_step));
    std::vector<Pose2> poses;
    for (std::size_t i = 0; i < count; ++i) {
        poses.push_back(circuit.poses[i * (circuit.poses.size() - 1) / count]);
    }
    return poses;
}

double dyad_gap(const Dyad& a, const Dyad& b) {
    const auto gap = Overloaded{
        [](Vec2 p, Vec2 q) { return distance(p, q); },
        [](const Line& p, const Line& q) {
            return std::abs(cross(p.along, q.along)) + std::abs(p.offset_of(q.origin));
        },
        [](Vec2 /*p*/, const Line& /*q*/) { return infinity; },
        [](const Line& /*p*/, Vec2 /*q*/) { return infinity; },
    };
    return std::visit([&](const auto& p,
                          const auto& q) { return std::max(gap(p.fixed, q.fixed), gap(p.moving, q.moving)); },
                      a, b);
}

PlanarMotionTask task_of(const std::vector<Pose2>& poses) {
    PlanarMotionTask task;
    for (const Pose2& pose : poses) {
        task.poses.push_back({pose});
    }
    return task;
}

Pose2 pose_at(double x, double y, double angle) {
    return {{x, y}, radians(angle)};
}

} // namespace lw::test
