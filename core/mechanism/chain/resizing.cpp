#include "core/mechanism/chain/resizing.h"

#include "core/math/tolerances.h"
#include "core/mechanism/chain/chain.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/motion.h"

namespace lw {
namespace {

/// Where a point of the span's link goes. One in line with the base stays in line, since no triangle would
/// fit.
std::optional<Vec2> reshaped(Vec2 point, Vec2 first, Vec2 second, const LinkSpan& span, double length) {
    const double old_base = distance(first, second);
    const Vec2 along = unit(second - first);
    const double side = cross(along, point - first);
    if (std::abs(side) <= tolerance::same * old_base) {
        return point == span.to ? span.from + length * unit(span.to - span.from) : point;
    }
    const auto span_length = [&](Vec2 from, Vec2 to) {
        return span.from == from && span.to == to ? length : distance(from, to);
    };
    const double base = span_length(first, second);
    const double near = span_length(first, point);
    const double far = span_length(second, point);
    const double x = (base * base + near * near - far * far) / (2 * base);
    if (std::abs(x) > near * (1 + tolerance::same)) {
        return std::nullopt;
    }
    return first + x * along +
           std::copysign(std::sqrt(std::max(0.0, near * near - x * x)), side) * perp(along);
}

} // namespace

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

std::optional<Mechanism> resized(const Mechanism& mechanism, std::size_t span, double length) {
    constexpr int stages = 16; // so that it keeps its assembly
    const LinkSpan changed = link_spans(mechanism)[span];
    const std::vector<NamedPoint> points = named_points(mechanism, changed.link);
    const auto target = [&](const Vec3& point) {
        return reshaped(flat(point), points[0].at, points[1].at, changed, length);
    };
    if (!(length > 0) || !std::all_of(points.begin(), points.end(),
                                      [&](const NamedPoint& point) { return target(in_plane(point.at)); })) {
        return std::nullopt;
    }

    Chain chain(mechanism);
    Configuration configuration = chain.assembled();
    for (int stage = 1; stage <= stages; ++stage) {
        for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
            if (const Joint& joint = mechanism.joints[i]; joint.is_fixed_in(changed.link)) {
                chain.reattach(i, changed.link,
                               chain.to_chain(in_plane(
                                   lerp(flat(joint.point), *target(joint.point), 1.0 * stage / stages))));
            }
        }
        if (!close_loops(chain, configuration)) {
            return std::nullopt;
        }
    }
    Mechanism result = mechanism;
    for (Joint& joint : result.joints) {
        joint.point = joint.holder() == changed.link ? in_plane(*target(joint.point)) : joint.point;
    }
    for (Tracer& tracer : result.tracers) {
        tracer.point = tracer.link == changed.link ? in_plane(*target(tracer.point)) : tracer.point;
    }
    // Whatever else lies on one of the link's points stays on it.
    const auto followed = [&](LinkId link, Vec2 point) {
        return link == changed.link && std::ranges::count(points, point, &NamedPoint::at) > 0
                   ? *target(in_plane(point))
                   : point;
    };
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

} // namespace lw
