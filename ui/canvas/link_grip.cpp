#include "ui/canvas/link_grip.h"

#include "core/drawing/mechanism/flat_links.h"

namespace lw {

std::optional<LinkGrip> grip_at(const Motion& motion, const Camera& camera, double input, Vec2 point,
                                double reach) {
    const Posture posture = motion.at(input);
    if (motion.mechanism.in_space) {
        const Projector project(camera);
        for (std::size_t joint = 0; joint < posture.places.size(); ++joint) {
            const Vec2 offset = point - project(posture.places[joint].on_first);
            if (!motion.mechanism.joints[joint].joins(ground_link) && norm(offset) <= 1.5 * reach) {
                return [=](const Posture& moved) { return project(moved.places[joint].on_first) + offset; };
            }
        }
        return std::nullopt;
    }
    for (LinkId link = ground_link + 1; link < motion.mechanism.links.size(); ++link) {
        Polyline points = link_points(motion.mechanism, link, posture);
        for (const Tracer& tracer : motion.mechanism.tracers) {
            if (tracer.link == link) {
                points.push_back(posture.links[link].to_world(tracer.point));
            }
        }
        Polyline outline = convex_hull(points);
        if (outline.empty()) {
            continue;
        }
        outline.push_back(outline.front());
        const Vec2 nearest = nearest_on({&outline, 1}, point).value_or(outline.front());
        if (distance(nearest, point) <= reach || polygon_contains(outline, point)) {
            return [link, held = posture.links[link].to_body(point)](const Posture& moved) {
                return moved.links[link].to_world(held);
            };
        }
    }
    return std::nullopt;
}

double pulled_input(const Motion& motion, const LinkGrip& grip, double input, Vec2 target) {
    constexpr int coarse_steps = 200;
    constexpr int halvings = 14;
    const Branch& branch = motion.shown_branch();
    const auto gap = [&](double at) { return distance(grip(motion.at(at)), target); };
    double least = gap(input);
    double step = branch.inputs.length() / coarse_steps;
    for (int halving = 0; halving < halvings; ++halving, step /= 2) {
        for (const double sense : {1, -1}) {
            for (int i = 0; i < coarse_steps; ++i) {
                const double tried =
                    branch.closed() ? input + sense * step : branch.inputs.clamp(input + sense * step);
                const double tried_gap = gap(tried);
                if (tried_gap >= least) {
                    break;
                }
                least = tried_gap;
                input = tried;
            }
        }
    }
    return input;
}

} // namespace lw
