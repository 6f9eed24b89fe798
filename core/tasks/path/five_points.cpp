#include "core/tasks/path/five_points.h"

#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/five_poses.h"

namespace lw {

std::vector<FourBar> five_point_four_bars(const PathSet& path) {
    const auto dyads_of = [&](const auto& angle_at) {
        std::vector<Pose2> poses;
        for (std::size_t i = 0; i < path.points.size(); ++i) {
            poses.push_back({flat(path.points[i]), angle_at(i)});
        }
        std::vector<Dyad> dyads = PoseSet(poses).distinct.size() == poses.size()
                                      ? five_pose_dyads(poses, path.size).dyads
                                      : std::vector<Dyad>{};
        dyads.resize(std::min<std::size_t>(dyads.size(), 4)); // of a family, a few
        return dyads;
    };
    std::vector<FourBar> linkages;
    for (const double sense : {1, -1}) {
        for (const Dyad& dyad : dyads_of([&](std::size_t i) { return sense * path.inputs[i]; })) {
            // The crank and the arm to the traced point are two sides of a parallelogram, and this dyad is
            // the other two.
            const auto* twin = std::get_if<RRDyad>(&dyad);
            if (twin == nullptr || norm(twin->moving) < tolerance::table * path.size) {
                continue;
            }
            const RRDyad crank{twin->fixed, {-twin->length, 0}, norm(twin->moving)};
            const auto coupler_angle = [&](std::size_t i) {
                return angle_of(flat(path.points[i]) + rotated(twin->moving, sense * path.inputs[i]) -
                                twin->fixed);
            };
            for (const Dyad& follower : dyads_of(coupler_angle)) {
                const auto* link = std::get_if<RRDyad>(&follower);
                if (link == nullptr ||
                    distance(link->fixed, crank.fixed) + distance(link->moving, crank.moving) >
                        tolerance::table * path.size) {
                    linkages.push_back({crank, follower});
                }
            }
        }
    }
    return linkages;
}

} // namespace lw
