#include "core/mechanism/chain/resizing.h"

#include "core/math/tolerances.h"
#include "core/mechanism/chain/chain.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/motion.h"

namespace lw {

std::vector<NamedPoint> named_points(const Mechanism& mechanism, LinkId link) {
    std::vector<NamedPoint> points;
    const auto add = [&](std::string name, const Vec3& point) {
        if (std::ranges::count(points, flat(point), &NamedPoint::at) == 0) {
            points.push_back({std::move(name), flat(point)});
        }
    };
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (mechanism.joints[i].is_fixed_in(link)) {
            add(mechanism.joint_name(i), mechanism.joints[i].point);
        }
    }
    for (std::size_t i = 0; i < mechanism.tracers.size(); ++i) {
        if (mechanism.tracers[i].link == link) {
            add(mechanism.tracer_name(i), mechanism.tracers[i].point);
        }
    }
    return points;
}

std::vector<LinkSpan> link_spans(const Mechanism& mechanism) {
    std::vector<LinkSpan> spans;
    for (const Link& link : mechanism.is_planar() ? mechanism.links : std::vector<Link>{}) {
        const std::vector<NamedPoint> points = named_points(mechanism, link.id);
        for (std::size_t i = 1; i < points.size() && !is_in_cylinder(mechanism, link.id); ++i) {
            for (std::size_t base = 0; base < std::min<std::size_t>(i, 2); ++base) {
                spans.push_back(
                    {link.id, points[base].name + "–" + points[i].name, points[base].at, points[i].at});
            }
        }
    }
    return spans;
}

std::optional<Polyline> points_for(const std::vector<NamedPoint>& points, std::span<const double> lengths) {
    const Vec2 first = points[0].at;
    const Vec2 along = unit(points[1].at - first);
    const double base = lengths[0];
    Polyline moved{first, base == distance(first, points[1].at) ? points[1].at : first + base * along};
    for (std::size_t i = 2; i < points.size(); ++i) {
        const double near = lengths[2 * i - 3];
        const double x = (base * base + near * near - std::pow(lengths[2 * i - 2], 2)) / (2 * base);
        if (std::abs(x) > near * (1 + tolerance::same)) {
            return std::nullopt;
        }
        const double height = std::abs(x) > near * (1 - 1e-14) ? 0 : std::sqrt(near * near - x * x);
        moved.push_back(first + x * along +
                        std::copysign(height, cross(along, points[i].at - first)) * perp(along));
    }
    return std::ranges::min(lengths) > 0 ? std::optional(moved) : std::nullopt;
}

std::optional<Mechanism> reshaped(const Mechanism& mechanism, const std::vector<Polyline>& points,
                                  int stages) {
    std::vector<std::vector<NamedPoint>> before(points.size());
    for (LinkId link = 0; link < points.size(); ++link) {
        before[link] = points[link].empty() ? before[link] : named_points(mechanism, link);
    }
    // Whatever lies on one of a link's points stays on it.
    const auto followed = [&](LinkId link, Vec2 point) {
        const auto own = std::ranges::find(before[link], point, &NamedPoint::at);
        return own != before[link].end() ? points[link][own - before[link].begin()] : point;
    };
    Chain chain(mechanism);
    Configuration configuration = chain.assembled();
    for (int stage = 1; stage <= stages; ++stage) {
        for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
            const Vec2 point = flat(mechanism.joints[i].point);
            for (const LinkId link : {mechanism.joints[i].first, mechanism.joints[i].second}) {
                if (mechanism.joints[i].is_fixed_in(link)) {
                    chain.reattach(
                        i, link,
                        chain.to_chain(in_plane(lerp(point, followed(link, point), 1.0 * stage / stages))));
                }
            }
        }
        if (!close_loops(chain, configuration)) {
            return std::nullopt;
        }
    }

    Mechanism result = mechanism;
    for (Joint& joint : result.joints) {
        joint.point = in_plane(followed(joint.holder(), flat(joint.point)));
    }
    for (Tracer& tracer : result.tracers) {
        tracer.point = in_plane(followed(tracer.link, flat(tracer.point)));
    }
    for_each_attachment(result, [&](LinkId link, Vec2& point) { point = followed(link, point); });
    if (std::optional<GuidedBody>& body = result.body) {
        body->frame.position = in_plane(followed(body->link, flat(body->frame.position)));
    }

    Placement placement;
    chain.place(configuration, placement);
    Posture posture{.links = chain.displacements(placement)};
    for (const ChainJoint& joint : chain.joints()) {
        posture.travels.push_back(chain.unit_of(posture.travels.size()) * configuration.travel[joint.column]);
    }
    const auto travel = [&](std::optional<std::size_t> joint) { return joint ? posture.travels[*joint] : 0; };
    posture.input = travel(mechanism.driver);
    posture.output = travel(mechanism.output_joint());
    return assembled_at(std::move(result), posture);
}

std::optional<Mechanism> resized(const Mechanism& mechanism, std::size_t span, double length) {
    constexpr int stages = 16; // so that it keeps its assembly
    const LinkSpan changed = link_spans(mechanism)[span];
    const std::vector<NamedPoint> points = named_points(mechanism, changed.link);
    const auto span_length = [&](Vec2 from, Vec2 to) {
        return changed.from == from && changed.to == to ? length : distance(from, to);
    };
    const Vec2 first = points[0].at;
    const Vec2 second = points[1].at;
    std::vector<Polyline> moved(mechanism.link_slots());
    for (const NamedPoint& point : points) {
        // A point in line with the base stays in line, since no triangle would fit.
        if (std::abs(cross(unit(second - first), point.at - first)) <=
            tolerance::same * distance(first, second)) {
            moved[changed.link].push_back(
                point.at == changed.to ? changed.from + length * unit(changed.to - changed.from) : point.at);
        } else if (const std::optional<Polyline> triangle =
                       points_for({points[0], points[1], point},
                                  std::array{span_length(first, second), span_length(first, point.at),
                                             span_length(second, point.at)})) {
            moved[changed.link].push_back(triangle->back());
        } else {
            return std::nullopt;
        }
    }
    return length > 0 ? reshaped(mechanism, moved, stages) : std::nullopt;
}

} // namespace lw
