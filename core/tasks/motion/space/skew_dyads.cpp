#include "core/tasks/motion/space/skew_dyads.h"

#include "core/families/skew/skew_kinematics.h"
#include "core/math/optimise/least_squares.h"
#include "core/tasks/motion/pair_drive.h"

namespace lw {

namespace {

double mean_twist(const AxisPair& axes, std::span<const Pose3> poses) {
    Interval twists;
    for (const Pose3& pose : poses) {
        twists.include(angle_between(axes.fixed, pose.rotation(axes.moving)));
    }
    return radians(degrees(twists.middle())); // as a file gives it back
}

AxisDyad reversed(AxisDyad dyad) {
    dyad.fixed.along = -dyad.fixed.along;
    dyad.moving.along = -dyad.moving.along;
    return dyad;
}

AxisDyad shortened(AxisDyad dyad, const Pivot& pivot) {
    // The body shows as the tip of its z axis, or else as its origin.
    const Vec3 shown = norm(pivot.in_body) < 1e-3 * pivot.sphere.radius ? Vec3{0, 0, 1} : -pivot.in_body;
    if (dot(dyad.moving.along, shown) < 0) {
        dyad = reversed(dyad);
    }
    return {AxisJoints::RR,
            {pivot.sphere.centre, dyad.twist > pi / 2 ? -dyad.fixed.along : dyad.fixed.along},
            {pivot.in_body, dyad.moving.along},
            radians(degrees(acute(dyad.twist)))};
}

/// Favours four-bars with no two neighbouring axes nearly in line.
double twist_merit(const AxisPair& driver, const AxisPair& follower, const Rotation3& attitude) {
    constexpr double good_twist_sine = 0.42; // the sine of 25°
    const double least =
        std::min({norm(cross(driver.fixed, follower.fixed)), norm(cross(driver.moving, follower.moving)),
                  norm(cross(driver.fixed, attitude(driver.moving))),
                  norm(cross(follower.fixed, attitude(follower.moving)))});
    return std::lerp(0.02, 1.0, std::min(least / good_twist_sine, 1.0));
}

} // namespace

AxisDyad spherical_dyad(const AxisPair& axes, const Pivot& pivot, std::span<const Pose3> poses) {
    return shortened({AxisJoints::RR, {{}, axes.fixed}, {{}, axes.moving}, mean_twist(axes, poses)}, pivot);
}

SkewFourBar spherical_four_bar(const AxisPair& driver, const AxisPair& follower, const Pivot& pivot,
                               std::span<const Pose3> poses) {
    return with_short_links(
        {LoopType::Spherical, spherical_dyad(driver, pivot, poses), spherical_dyad(follower, pivot, poses)},
        pivot);
}

SkewFourBar with_short_links(SkewFourBar linkage, const Pivot& pivot) {
    linkage = {LoopType::Spherical, shortened(linkage.driver, pivot), shortened(linkage.follower, pivot),
               pivot.sphere.radius};
    if (angle_between(linkage.driver.fixed.along, linkage.follower.fixed.along) +
            angle_between(linkage.driver.moving.along, linkage.follower.moving.along) >
        pi) {
        // The same dyad is turned whichever of the two drives.
        AxisDyad& further =
            std::abs(linkage.driver.moving.along.z) < std::abs(linkage.follower.moving.along.z)
                ? linkage.driver
                : linkage.follower;
        further = reversed(further);
    }
    return linkage;
}

AxisDyad skew_dyad(AxisJoints joints, const AxisPair& axes, std::span<const Pose3> poses, const Vec3& near) {
    const Vec3 near_in_body = poses.front().inverse().to_world(near);
    // The gap between a point of each axis, measured along a direction of each pose, must not change.
    Matrix rows{6};
    std::vector<double> right;
    const auto keep = [&](const auto& gauge) {
        const Vec3 first = gauge(poses.front());
        for (const Pose3& pose : poses.subspan(1)) {
            const Vec3 later = gauge(pose);
            const Vec3 by_moving = pose.rotation.inverse()(later) - poses.front().rotation.inverse()(first);
            rows.entries.insert(rows.entries.end(), {first.x - later.x, first.y - later.y, first.z - later.z,
                                                     by_moving.x, by_moving.y, by_moving.z});
            right.push_back(dot(later, near - pose.to_world(near_in_body)));
        }
    };
    const auto normal = [&](const Pose3& pose) {
        return unit(cross(axes.fixed, pose.rotation(axes.moving)));
    };
    keep(normal);
    if (joints == AxisJoints::RC) {
        keep([&](const Pose3& pose) { return cross(pose.rotation(axes.moving), normal(pose)); });
    }
    const std::vector<double> shift = fit_linear(rows, right).solution;
    AxisDyad dyad{joints,
                  {near + Vec3{shift[0], shift[1], shift[2]}, axes.fixed},
                  {near_in_body + Vec3{shift[3], shift[4], shift[5]}, axes.moving},
                  mean_twist(axes, poses)};
    const SpaceLine moving = dyad.moving.moved_by(poses.front());
    dyad.length = dual_angle(dyad.fixed, moving).dual;
    dyad.moving.point = poses.front().inverse().to_world(normal_frame(moving, dyad.fixed).position);
    dyad.fixed.point = normal_frame(dyad.fixed, moving).position;
    return dyad;
}

SkewFourBar rccc_four_bar(const AxisPair& driver, const AxisPair& follower, const SpacePoseSet& poses) {
    const Vec3 centre = centroid(positions_of({}, poses.distinct));
    const AxisDyad first = skew_dyad(AxisJoints::RC, driver, poses.distinct, centre);
    // The second dyad can lie anywhere, so it is kept clear of the first.
    const Vec3 across = unit(cross(driver.fixed, follower.fixed));
    const Vec3 clear =
        centre + std::copysign(1.5 * poses.size, dot(across, centre - first.fixed.point)) * across;
    return {LoopType::Rccc, first, skew_dyad(AxisJoints::CC, follower, poses.distinct, clear)};
}

double shape_merit(const SkewFourBar& linkage, const SpacePoseSet& poses) {
    const Pose3& first = poses.distinct.front();
    const double twists = twist_merit(axes_of(linkage.driver), axes_of(linkage.follower), first.rotation);
    if (linkage.type == LoopType::Spherical) {
        const double arcs = linkage.driver.twist + linkage.follower.twist +
                            angle_between(linkage.driver.fixed.along, linkage.follower.fixed.along) +
                            angle_between(linkage.driver.moving.along, linkage.follower.moving.along);
        return twists / (1 + arcs * arcs / (pi * pi));
    }
    double reach = 0;
    for (const Pose3& pose : {first, poses.distinct[poses.distinct.size() / 2], poses.distinct.back()}) {
        const std::array loop{linkage.driver.fixed, linkage.driver.moving.moved_by(pose),
                              linkage.follower.moving.moved_by(pose), linkage.follower.fixed};
        for (std::size_t i = 0; i < loop.size(); ++i) {
            reach = std::max(
                reach, distance(normal_frame(loop[i], loop[(i + 1) % loop.size()]).position, pose.position));
        }
    }
    const double shortest = std::min(std::abs(linkage.driver.length), std::abs(linkage.follower.length));
    return twists * std::lerp(0.1, 1.0, std::min(shortest / (0.6 * poses.size), 1.0)) /
           (1 + std::pow(reach / (3 * poses.size), 2));
}

std::vector<SkewFourBar> propose(std::vector<AxisPair> axes, const std::optional<AxisPair>& required,
                                 const SpacePoseSet& poses, const Requirements& require,
                                 double transmission_limit, const BuildFourBar& build) {
    constexpr std::size_t wanted = 4;
    const int budget = require == Requirements{} ? 70 : 600;
    if (required) {
        axes.push_back(*required);
    }
    const std::vector<Pose3>& all = poses.distinct;
    std::vector<Vec3> moving; // by dyad, then by pose
    std::vector<Vec3> normals;
    for (const AxisPair& pair : axes) {
        for (const Pose3& pose : all) {
            normals.push_back(unit(cross(moving.emplace_back(pose.rotation(pair.moving)), pair.fixed)));
        }
    }
    const auto shape = [&](DyadPair pair) {
        return twist_merit(axes[pair.driver], axes[pair.follower], all.front().rotation);
    };
    const auto drive_bound = [&](DyadPair pair) {
        Interval sines;
        for (std::size_t i = 0; i < all.size(); ++i) {
            sines.include(dot(moving[pair.driver * all.size() + i], normals[pair.follower * all.size() + i]));
        }
        const double coupler = norm(cross(axes[pair.driver].moving, axes[pair.follower].moving));
        return drive_merit(least_sine(sines) / std::max(coupler, 1e-9), true);
    };
    const auto drive = [&](DyadPair pair) {
        const SkewKinematics kinematics(build(axes[pair.driver], axes[pair.follower]));
        std::optional<PairRules::Drive> found = drive_of(kinematics, all, require);
        if (found) {
            found->merit *= shape_merit(kinematics.linkage(), poses) / shape(pair);
        }
        return found;
    };
    PairSearch search({axes.size(), required.has_value(), shape, drive_bound, drive,
                       [&](std::size_t a, std::size_t b) { return gap_between(axes[a], axes[b]); }});
    search.take(wanted, budget, false);
    search.take_one_that_transmits(transmission_limit);
    std::vector<SkewFourBar> linkages;
    for (const DyadPair pair : search.taken()) {
        linkages.push_back(build(axes[pair.driver], axes[pair.follower]));
    }
    return linkages;
}

} // namespace lw
