#include "core/fabrication/room/clearance.h"
#include "core/tasks/longer/fit/residuals.h"

#include <algorithm>

namespace lw {
namespace {

/// Measures in the world, where the obstacles are. A gap's normal is the same in the draft's units.
class ObstacleLimits {
public:
    ObstacleLimits(DraftResiduals& residuals, const Site& site)
        : residuals_(residuals), course_(*residuals.course), draft_(*course_.draft), task_(*course_.task),
          site_(site), clearance_(task_.limits.clearance + 10 * residuals.margin),
          share_(3 * std::sqrt(2.0 / static_cast<double>(course_.working_blocks))) {}

    void add_at(const Postures& postures) {
        add_body(postures);
        const Topology& topology = *draft_.topology;
        for (LinkId link = ground_link + 1; link < topology.link_slots && !site_.for_links.empty(); ++link) {
            const std::vector<std::size_t>& sites = topology.sites_on[link];
            for (std::size_t i = 0; i < sites.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    add_bar(postures, link, sites[i], sites[j]);
                }
                if (link == topology.last_link && site_.body.size() < 3) {
                    add_bar(postures, link, sites[i], draft_.traced);
                }
            }
        }
    }

private:
    struct Intrusion {
        Lanes excess = 0;
        LanePoints point{};
        LanePoints force{}; ///< Whose work is the change in the weighted excess.
    };

    /// At least half the width that the parts will have.
    double half_width() const {
        const Box box = bounds_of(std::span(draft_.sites).subspan(traced_site + 1));
        return (site_.parts.link_width ? *site_.parts.link_width / task_.unit
                                       : std::max(norm(box.size()) / 10,
                                                  2.5 * site_.parts.pin_diameter.value_or(0) / task_.unit)) /
               2;
    }

    /// `corners_in` gives a convex shape in the world for a lane.
    Intrusion intrusion_of(const Slabs& obstacles, double radius, const auto& corners_in) const {
        Intrusion found;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            const auto corners = corners_in(lane);
            const Box box = bounds_of(corners).widened((radius + clearance_) * task_.unit);
            for (const Slab& obstacle : obstacles) {
                const Gap gap = shared_area(box, bounds_of(obstacle.corners)) > 0
                                    ? gap_between(corners, obstacle.corners)
                                    : Gap{};
                if (const double excess = radius + clearance_ - gap.distance / task_.unit;
                    excess > found.excess[lane]) {
                    const Vec2 point = task_.reduced(gap.point);
                    const Vec2 force = -residuals_.limit_weight * share_ * gap.normal;
                    found.excess.set(lane, excess);
                    found.point.x.set(lane, point.x);
                    found.point.y.set(lane, point.y);
                    found.force.x.set(lane, force.x);
                    found.force.y.set(lane, force.y);
                }
            }
        }
        return found;
    }

    bool begin(const Intrusion& intrusion) {
        return total(intrusion.excess) > 0 && residuals_.begin_excesses(share_ * intrusion.excess);
    }

    Vec2 in_world(const LanePoints& points, std::size_t lane) const {
        return task_.centre + task_.unit * lane_of(points, lane);
    }

    void add_bar(const Postures& postures, LinkId link, std::size_t from, std::size_t to) {
        const LanePoints start = postures.links[link].place(draft_.sites[from]);
        const LanePoints end = postures.links[link].place(draft_.sites[to]);
        const Intrusion intrusion = intrusion_of(site_.for_links, half_width_, [&](std::size_t lane) {
            return std::array{in_world(start, lane), in_world(end, lane)};
        });
        if (begin(intrusion)) {
            const Lanes along =
                dot(intrusion.point - start, end - start) / (dot(end - start, end - start) + 1e-24);
            residuals_.pull(postures, link, from, (1 - along) * intrusion.force);
            residuals_.pull(postures, link, to, along * intrusion.force);
            residuals_.pass_back(postures);
        }
    }

    /// A path's body is its traced point, which the task itself keeps in place.
    void add_body(const Postures& postures) {
        const LinkId link = draft_.topology->last_link;
        const LanePoints origin = course_.traced(postures);
        const LanePoints rotor = course_.rotor(postures);
        for (const Polyline& piece : site_.body_pieces) {
            const Intrusion intrusion = intrusion_of(site_.for_body, 0, [&](std::size_t lane) {
                Polyline corners = piece;
                std::ranges::transform(piece, corners.begin(), [&](Vec2 corner) {
                    return in_world(origin, lane) + turned(corner, lane_of(rotor, lane));
                });
                return corners;
            });
            if (begin(intrusion)) {
                const Lanes torque = cross(intrusion.point - origin, intrusion.force);
                residuals_.pull(postures, link, draft_.traced, intrusion.force);
                residuals_.loads[link].angular += torque;
                residuals_.slopes[angles_site].x += torque;
                residuals_.pass_back(postures);
            }
        }
    }

    DraftResiduals& residuals_;
    const Course& course_;
    const Draft& draft_;
    const FitGoals& task_;
    const Site& site_;
    double clearance_;
    double share_;
    double half_width_ = half_width();
};

} // namespace

void add_obstacle_excesses(DraftResiduals& residuals) {
    const Course& course = *residuals.course;
    if (const std::shared_ptr<const Site>& site = course.task->limits.site) {
        ObstacleLimits limits(residuals, *site);
        for (const Postures& postures : std::span(course.samples).first(course.working_blocks)) {
            limits.add_at(postures);
        }
    }
}

} // namespace lw
