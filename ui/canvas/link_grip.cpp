#include "ui/canvas/link_grip.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/mechanism/elements/gearing.h"

namespace lw {

std::optional<LinkGrip> grip_at(const Motion& motion, const Camera& camera, double input, Vec2 point,
                                double reach) {
    const Posture posture = motion.at(input);
    const Mechanism& mechanism = motion.mechanism;
    if (!mechanism.is_planar()) {
        const Projector project(camera);
        for (const Tracer& tracer : mechanism.tracers) {
            if (const Vec2 offset = point - project(posture.place_of(tracer));
                tracer.link != ground_link && norm(offset) <= 1.5 * reach) {
                return [=](const Posture& moved) { return project(moved.place_of(tracer)) + offset; };
            }
        }
        for (const Joint& joint : mechanism.joints) {
            const Vec2 offset = point - project(posture.place_of(joint).on_first);
            if (!joint.joins(ground_link) && norm(offset) <= 1.5 * reach) {
                return [=](const Posture& moved) { return project(moved.place_of(joint).on_first) + offset; };
            }
        }
        return std::nullopt;
    }
    const auto grip_on = [&](LinkId link) -> LinkGrip {
        return [held = Tracer{link, posture.links[link].inverse().to_world(in_plane(point))}](
                   const Posture& moved) { return flat(moved.place_of(held)); };
    };
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        Polyline outline = convex_hull(link_points(mechanism, link.id, posture));
        if (outline.empty()) {
            continue;
        }
        outline.push_back(outline.front());
        const Vec2 nearest = nearest_on({&outline, 1}, point).value_or(outline.front());
        if (distance(nearest, point) <= reach || polygon_contains(outline, point)) {
            return grip_on(link.id);
        }
    }
    for (const Gear& gear : mechanism.gears) {
        for (const auto& [link, pitch] : mesh_of(mechanism, gear).value_or(Mesh{}).wheels) {
            if (link != ground_link && distance(posture.place_of(link, pitch.centre), point) < pitch.radius) {
                return grip_on(link);
            }
        }
    }
    return std::nullopt;
}

double input_for_drag(const Motion& motion, const LinkGrip& grip, double input, Vec2 target) {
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
