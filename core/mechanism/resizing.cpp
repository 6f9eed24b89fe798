#include "core/mechanism/resizing.h"

#include "core/math/tolerances.h"
#include "core/mechanism/chain/mechanism_motion.h"
#include "core/mechanism/reassembly.h"

namespace lw {
namespace {

std::vector<NamedPoint> named_points(const SketchTask& task, const std::string& link) {
    std::vector<NamedPoint> points;
    const auto add = [&](std::string name, const Vec3& point) {
        if (std::none_of(points.begin(), points.end(),
                         [&](const NamedPoint& other) { return other.at == flat(point); })) {
            points.push_back({std::move(name), flat(point)});
        }
    };
    for (std::size_t i = 0; i < task.joints.size(); ++i) {
        if (is_fixed_in(task.joints[i], link)) {
            add(task.joint_name(i), task.joints[i].point);
        }
    }
    for (std::size_t i = 0; i < task.tracers.size(); ++i) {
        if (task.tracers[i].link == link) {
            add(task.tracer_name(i), task.tracers[i].point);
        }
    }
    return points;
}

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

void add_spans(const std::string& link, const std::vector<NamedPoint>& points, std::vector<LinkSpan>& spans) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        for (std::size_t base = 0; base < std::min<std::size_t>(i, 2); ++base) {
            spans.push_back({link, points[base].name + "–" + points[i].name, points[base].at, points[i].at});
        }
    }
}

std::vector<LinkSpan> link_spans(const SketchTask& task) {
    std::vector<LinkSpan> spans;
    for (const std::string& link : task.in_space ? std::vector<std::string>{} : task.link_names()) {
        add_spans(link, named_points(task, link), spans);
    }
    return spans;
}

std::optional<SketchTask> resized(const SketchTask& task, std::size_t span, double length) {
    constexpr int stages = 16; // so that it keeps its assembly
    const LinkSpan changed = link_spans(task)[span];
    const std::vector<NamedPoint> points = named_points(task, changed.link);
    const auto target = [&](const Vec3& point) {
        return reshaped(flat(point), points[0].at, points[1].at, changed, length);
    };
    if (!(length > 0) || !std::all_of(points.begin(), points.end(),
                                      [&](const NamedPoint& point) { return target(in_plane(point.at)); })) {
        return std::nullopt;
    }
    const LinkId link = index_of(task.link_names(), changed.link);
    Chain chain(task);
    Configuration configuration = chain.assembled();
    for (int stage = 1; stage <= stages; ++stage) {
        for (std::size_t i = 0; i < task.joints.size(); ++i) {
            if (const SketchJoint& joint = task.joints[i]; is_fixed_in(joint, changed.link)) {
                chain.reattach(i, link,
                               chain.to_chain(in_plane(
                                   lerp(flat(joint.point), *target(joint.point), 1.0 * stage / stages))));
            }
        }
        if (!close_loops(chain, configuration)) {
            return std::nullopt;
        }
    }
    SketchTask result = task;
    for (SketchJoint& joint : result.joints) {
        joint.point = holder_of(joint) == changed.link ? in_plane(*target(joint.point)) : joint.point;
    }
    for (SketchTracer& tracer : result.tracers) {
        tracer.point = tracer.link == changed.link ? in_plane(*target(tracer.point)) : tracer.point;
    }
    for (Load& load : result.loads) {
        const auto is_its_place = [&](const NamedPoint& point) { return point.at == load.point; };
        if (load.link == changed.link && std::any_of(points.begin(), points.end(), is_its_place)) {
            load.point = *target(in_plane(load.point));
        }
    }
    Placement placement;
    chain.place(configuration, placement);
    return assembled_at(std::move(result), {.displacements = chain.displacements(placement)});
}

} // namespace lw
