#include "tests/support/planted_space.h"

#include "core/drawing/outlines.h"
#include "core/math/algebra/pivoted_lu.h"
#include "core/math/overloaded.h"

namespace lw::test {

namespace {

Pose3 moved(const Pose3& pose, std::span<const double> by, double factor) {
    return {rotation_by(factor * Vec3{by[0], by[1], by[2]}) * pose.rotation,
            pose.position + factor * Vec3{by[3], by[4], by[5]}};
}

LinearFit newton_step(const Closure& closure, const Pose3& pose) {
    const std::vector<double> here = closure(pose);
    Matrix jacobian{6, std::vector<double>(6 * here.size())};
    for (std::size_t j = 0; j < 6; ++j) {
        std::array<double, 6> along{};
        along[j] = 1;
        const std::vector<double> ahead = closure(moved(pose, along, 1e-5));
        const std::vector<double> behind = closure(moved(pose, along, -1e-5));
        for (std::size_t i = 0; i < here.size(); ++i) {
            jacobian.row(i)[j] = (ahead[i] - behind[i]) / 2e-5;
        }
    }
    LinearFit fit = fit_linear(jacobian, here);
    // The correction stays square to the motion, also where spare equations make the rank look full.
    const std::vector<double> tangent = fit.directions.back();
    jacobian.entries.insert(jacobian.entries.end(), tangent.begin(), tangent.end());
    std::vector<double> right = here;
    right.push_back(0);
    fit.solution = fit_linear(jacobian, right).solution;
    return fit;
}

void add_closure(const AxisDyad& dyad, const Pose3& pose, std::vector<double>& misses) {
    const SpaceLine moving = dyad.moving.moved_by(pose);
    const Vec3 gap = moving.point - dyad.fixed.point;
    const Vec3 normal = cross(dyad.fixed.along, moving.along);
    misses.push_back(dot(dyad.fixed.along, moving.along) - std::cos(dyad.twist));
    misses.push_back(dot(gap, normal) - dyad.length * std::sin(dyad.twist));
    if (dyad.joints != AxisJoints::CC) {
        misses.push_back(dot(gap, cross(moving.along, normal)));
    }
    if (dyad.joints == AxisJoints::RR) {
        misses.push_back(dot(gap, cross(dyad.fixed.along, normal)));
    }
}

AxisDyad dyad_between(AxisJoints joints, const SpaceLine& fixed, const SpaceLine& moving,
                      const Pose3& start) {
    return {joints, fixed, moving.moved_by(start.inverse()), std::acos(dot(fixed.along, moving.along)),
            dot(moving.point - fixed.point, unit(cross(fixed.along, moving.along)))};
}

double line_gap(const SpaceLine& a, const SpaceLine& b) {
    return norm(cross(a.along, b.along)) + distance(a.nearest_to(b.point), b.point);
}

} // namespace

Closure closure_of(const SkewFourBar& linkage) {
    return [linkage](const Pose3& pose) {
        std::vector<double> misses;
        add_closure(linkage.driver, pose, misses);
        add_closure(linkage.follower, pose, misses);
        return misses;
    };
}

Closure closure_of(const std::array<Leg, platform_legs>& legs) {
    return [legs](const Pose3& pose) {
        std::vector<double> misses;
        misses.reserve(legs.size());
        for (const Leg& leg : legs) {
            misses.push_back(std::visit(
                Overloaded{[&](const SSLeg& rod) {
                               return norm(pose.to_world(rod.moving) - rod.fixed) - rod.length;
                           },
                           [&](const ESLeg& foot) {
                               return dot(foot.fixed.normal, pose.to_world(foot.moving)) + foot.fixed.offset;
                           },
                           [&](const SELeg& pad) {
                               return dot(pad.moving.normal, pose.inverse().to_world(pad.fixed)) +
                                      pad.moving.offset;
                           }},
                leg));
        }
        return misses;
    };
}

double misfit(const Closure& closure, const Pose3& pose) {
    return largest_magnitude(closure(pose));
}

std::vector<Pose3> walk(const Closure& closure, const Pose3& start, std::size_t count, double stride) {
    const int steps = static_cast<int>(std::ceil(stride / 0.04));
    std::vector<Pose3> poses{start};
    Pose3 pose = start;
    std::vector<double> heading = newton_step(closure, pose).directions.back();
    while (poses.size() < count) {
        for (int step = 0; step < steps; ++step) {
            pose = moved(pose, heading, stride / steps);
            LinearFit fit;
            for (int round = 0; round < 8 && (round == 0 || misfit(closure, pose) > 1e-15); ++round) {
                fit = newton_step(closure, pose);
                pose = moved(pose, fit.solution, -1);
            }
            double agreement = 0;
            for (std::size_t j = 0; j < heading.size(); ++j) {
                agreement += heading[j] * fit.directions.back()[j];
            }
            for (std::size_t j = 0; j < heading.size(); ++j) {
                heading[j] = std::copysign(1.0, agreement) * fit.directions.back()[j];
            }
        }
        poses.push_back(pose);
    }
    return poses;
}

Vec3 random_vector(Random& random, double reach) {
    return {random.between(-reach, reach), random.between(-reach, reach), random.between(-reach, reach)};
}

Pose3 random_pose(Random& random, double reach) {
    return {rotation_by(random_vector(random, 2)), random_vector(random, reach)};
}

SkewFourBar plant(LoopType type, const Pose3& start, Random& random) {
    std::array<SpaceLine, 4> loop;
    for (SpaceLine& axis : loop) {
        axis = {type == LoopType::Spherical ? Vec3{} : random_vector(random), unit(random_vector(random))};
    }
    if (type == LoopType::Bennett) {
        // A skew quadrilateral with a half-turn symmetry, hinged at right angles to its sides.
        const Pose3 frame = random_pose(random);
        for (std::size_t i = 0; i < 2; ++i) {
            const Vec3 corner = loop[i].point;
            loop[i].point = frame.to_world(corner);
            loop[i + 2].point = frame.to_world({-corner.x, -corner.y, corner.z});
        }
        for (std::size_t i = 0; i < 4; ++i) {
            loop[i].along =
                unit(cross(loop[(i + 1) % 4].point - loop[i].point, loop[(i + 3) % 4].point - loop[i].point));
        }
    } else if (type == LoopType::Rccc) {
        loop[1].point = loop[0].point + random.between(0.3, 1) * unit(cross(loop[0].along, loop[1].along));
    }
    const bool slides = type == LoopType::Rccc;
    return {type, dyad_between(slides ? AxisJoints::RC : AxisJoints::RR, loop[0], loop[1], start),
            dyad_between(slides ? AxisJoints::CC : AxisJoints::RR, loop[3], loop[2], start)};
}

std::array<Leg, platform_legs> plant_legs(std::string_view types, const Pose3& start, Random& random) {
    std::array<Leg, platform_legs> legs;
    for (std::size_t i = 0; i < legs.size(); ++i) {
        const Vec3 moving = random_vector(random);
        const Vec3 joint = start.to_world(moving);
        const Vec3 way = unit(random_vector(random));
        const double length = random.between(1, 2.5);
        const Vec3 in_body = start.rotation.inverse()(way);
        legs[i] = types.substr(3 * i, 2) == "SS"   ? Leg(SSLeg{joint + length * way, moving, length})
                  : types.substr(3 * i, 2) == "ES" ? Leg(ESLeg{{way, -dot(way, joint)}, moving})
                                                   : Leg(SELeg{joint, {in_body, -dot(in_body, moving)}});
    }
    return legs;
}

double dyad_gap(const AxisDyad& a, const AxisDyad& b) {
    if (a.joints != b.joints) {
        return infinity;
    }
    return std::max(line_gap(a.fixed, b.fixed), line_gap(a.moving, b.moving));
}

double leg_gap(const Leg& a, const Leg& b) {
    const auto gap =
        Overloaded{[](const Vec3& p, const Vec3& q) { return distance(p, q); },
                   [](const Plane& p, const Plane& q) {
                       return norm(cross(p.normal, q.normal)) + distance(p.nearest_to({}), q.nearest_to({}));
                   },
                   [](const auto& /*p*/, const auto& /*q*/) { return infinity; }};
    return std::visit([&](const auto& p,
                          const auto& q) { return std::max(gap(p.fixed, q.fixed), gap(p.moving, q.moving)); },
                      a, b);
}

std::vector<SpacePose> written(const std::vector<Pose3>& poses) {
    std::vector<SpacePose> entries;
    entries.reserve(poses.size());
    for (const Pose3& pose : poses) {
        entries.push_back(
            {quaternion_of(pose.rotation), norm(pose.position) < 1e-12 ? Vec3{} : pose.position});
    }
    return entries;
}

} // namespace lw::test
