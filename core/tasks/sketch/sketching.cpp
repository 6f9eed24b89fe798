#include "core/tasks/sketch/sketching.h"

#include <fmt/format.h>

namespace lw {
namespace {

/// The nearest point of a link's plate.
std::optional<Vec2> nearest_of(const SketchTask& task, std::string_view link, Vec2 at) {
    Polyline outline = convex_hull(points_of(task, link));
    if (outline.empty()) {
        return std::nullopt;
    }
    outline.push_back(outline.front());
    return outline.size() > 3 && polygon_contains(outline, at)
               ? at
               : nearest_on({&outline, 1}, at).value_or(outline.front());
}

std::optional<Spot> body_near(const SketchTask& task, Vec2 at, double reach, const auto& may_be) {
    std::optional<Spot> best;
    for (const std::string& link : task.link_names()) {
        const std::optional<Vec2> point =
            link != ground_name && may_be(link) ? nearest_of(task, link, at) : std::nullopt;
        if (point && distance(*point, at) < reach) {
            reach = distance(*point, at);
            best = Spot{link, *point};
        }
    }
    return best;
}

std::optional<Spot> point_near(const SketchTask& task, Vec2 at, double reach, std::string_view except) {
    std::optional<Spot> best;
    const auto consider = [&](const std::string& link, const Vec3& point) {
        if (link != except && distance(flat(point), at) < reach) {
            reach = distance(flat(point), at);
            best = Spot{link, flat(point)};
        }
    };
    for (const SketchJoint& joint : task.joints) {
        if (!joint.joins(except)) {
            consider(holder_of(joint), joint.point);
        }
    }
    for (const SketchTracer& tracer : task.tracers) {
        consider(tracer.link, tracer.point);
    }
    return best;
}

bool has_point_at(const SketchTask& task, std::string_view link, Vec2 at) {
    const Polyline points = points_of(task, link);
    return std::find(points.begin(), points.end(), at) != points.end();
}

/// A tracer is only a free end while its link lacks the joints to stand without it.
bool is_free_end(const SketchTask& task, const SketchTracer& tracer) {
    return tracer.link == ground_name ||
           std::count_if(task.joints.begin(), task.joints.end(),
                         [&](const SketchJoint& joint) { return joint.joins(tracer.link); }) < 2;
}

void join(SketchTask& task, SketchJoint joint) {
    const SketchTask before = task;
    std::erase_if(task.tracers, [&](const SketchTracer& tracer) {
        return tracer.point == joint.point && is_fixed_in(joint, tracer.link) && is_free_end(before, tracer);
    });
    if (joint.second == ground_name) {
        std::swap(joint.first, joint.second);
    }
    const auto on_ground = [](const SketchJoint& other) { return other.joins(ground_name); };
    if (!task.driver && on_ground(joint) && std::none_of(task.joints.begin(), task.joints.end(), on_ground)) {
        task.driver = task.joints.size();
    }
    task.joints.push_back(std::move(joint));
}

void pin(SketchTask& task, const Spot& spot, const std::string& link) {
    join(task, {JointType::Revolute, spot.link, link, in_plane(spot.point)});
}

/// Of joints or of tracers. The others keep their letters.
void erase_keeping_labels(auto& items, std::size_t index) {
    const std::vector<std::size_t> labels = labels_of(items);
    for (std::size_t later = index + 1; later < items.size(); ++later) {
        items[later].label = labels[later];
    }
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

void erase_joint(SketchTask& task, std::size_t joint) {
    erase_keeping_labels(task.joints, joint);
    for (std::optional<std::size_t>* index : {&task.driver, &task.output}) {
        if (*index == joint) {
            index->reset();
        } else if (*index > joint) {
            --**index;
        }
    }
    if (!task.driver) {
        task.inputs.clear();
    }
}

void leave_free_end(SketchTask& task, const SketchJoint& joint, const std::string& link) {
    if (!task.in_space && link != ground_name && is_fixed_in(joint, link) &&
        !has_point_at(task, link, flat(joint.point))) {
        task.tracers.push_back({link, joint.point});
    }
}

void drop_stray_loads(SketchTask& task) {
    const std::vector<std::string> names = task.link_names();
    std::erase_if(task.loads, [&](const Load& load) { return index_of(names, load.link) == names.size(); });
}

} // namespace

Polyline points_of(const SketchTask& task, std::string_view link) {
    Polyline points;
    for (const SketchJoint& joint : task.joints) {
        if (is_fixed_in(joint, link)) {
            points.push_back(flat(joint.point));
        }
    }
    for (const SketchTracer& tracer : task.tracers) {
        if (tracer.link == link) {
            points.push_back(flat(tracer.point));
        }
    }
    return points;
}

std::optional<Spot> spot_near(const SketchTask& task, Vec2 at, double reach, std::string_view except) {
    const std::optional<Spot> point = point_near(task, at, reach, except);
    return point ? point
                 : body_near(task, at, reach, [&](const std::string& link) { return link != except; });
}

std::optional<std::string> nearest_link(const SketchTask& task, Vec2 at) {
    const std::optional<Spot> spot = body_near(task, at, infinity, [](const std::string&) { return true; });
    return spot ? std::optional(spot->link) : std::nullopt;
}

std::string unused_name(const SketchTask& task, std::string_view stem) {
    const std::vector<std::string> names = task.link_names();
    for (int number = 1;; ++number) {
        if (std::string name = fmt::format("{} {}", stem, number); index_of(names, name) == names.size()) {
            return name;
        }
    }
}

void add_link(SketchTask& task, Vec2 from, Vec2 to, double reach) {
    const std::string link = unused_name(task, "link");
    const std::optional<Spot> start = spot_near(task, from, reach);
    std::optional<Spot> end = spot_near(task, to, reach);
    if (start && end && (start->link == end->link || start->point == end->point) &&
        start->link != ground_name) {
        end = point_near(task, to, reach, start->link); // passing over a link is no wish to weld to it
    }
    if (start && end && start->point == end->point) {
        end.reset();
    }
    for (const auto& [spot, at] : {std::pair{start, from}, std::pair{end, to}}) {
        spot ? pin(task, *spot, link) : task.tracers.push_back({link, in_plane(at)});
    }
}

bool add_pin(SketchTask& task, Vec2 at, double reach) {
    const std::optional<Spot> spot = spot_near(task, at, reach);
    const auto is_apart = [&](const std::string& link) {
        return link != spot->link &&
               std::none_of(task.joints.begin(), task.joints.end(), [&](const SketchJoint& joint) {
                   return joint.joins(link) && flat(joint.point) == spot->point;
               });
    };
    const std::optional<Spot> other = spot ? body_near(task, spot->point, reach, is_apart) : std::nullopt;
    if (other) {
        for (SketchTracer& tracer : task.tracers) {
            if (tracer.link == other->link && distance(flat(tracer.point), spot->point) < reach) {
                tracer.point = in_plane(spot->point);
            }
        }
        pin(task, *spot, other->link);
    }
    return other.has_value();
}

void add_ground_pivot(SketchTask& task, Vec2 at, double reach) {
    const std::optional<Spot> spot = spot_near(task, at, reach);
    if (!spot) {
        task.tracers.push_back({std::string(ground_name), in_plane(at)});
    } else if (!has_point_at(task, ground_name, spot->point)) {
        pin(task, *spot, std::string(ground_name));
    }
}

void add_slider(SketchTask& task, Vec2 at, Vec2 along, double reach) {
    const std::string block = unused_name(task, "slider");
    const std::optional<Spot> spot = spot_near(task, at, reach);
    const Vec2 point = spot ? spot->point : at;
    const std::optional<Spot> guide =
        spot ? body_near(task, point, reach,
                         [&](const std::string& link) {
                             return link != spot->link && !has_point_at(task, link, point);
                         })
             : std::nullopt;
    if (const Polyline bar = guide ? convex_hull(points_of(task, guide->link)) : Polyline{};
        bar.size() == 2) {
        along = bar[1] - bar[0];
    }
    if (spot && (guide || spot->link != ground_name)) {
        pin(task, *spot, block);
    }
    join(task, {JointType::Prismatic, guide ? guide->link : std::string(ground_name), block, in_plane(point),
                in_plane(unit(along))});
}

void move_point(SketchTask& task, Vec2 from, Vec2 to, double reach) {
    const auto is_here = [&](const auto& thing) { return flat(thing.point) == from; };
    const auto end = std::find_if(task.tracers.begin(), task.tracers.end(), is_here);
    if (end != task.tracers.end() && is_free_end(task, *end) &&
        std::none_of(task.joints.begin(), task.joints.end(), is_here)) {
        if (const std::optional<Spot> spot = point_near(task, to, reach, end->link)) {
            end->point = in_plane(spot->point);
            pin(task, *spot, std::string(end->link));
            return;
        }
    }
    for (SketchJoint& joint : task.joints) {
        joint.point = is_here(joint) ? in_plane(to) : joint.point;
    }
    for (SketchTracer& tracer : task.tracers) {
        tracer.point = is_here(tracer) ? in_plane(to) : tracer.point;
    }
    for (Load& load : task.loads) {
        load.point = load.point == from ? to : load.point;
    }
}

void remove_joint(SketchTask& task, std::size_t joint) {
    const SketchJoint removed = task.joints[joint];
    erase_joint(task, joint);
    leave_free_end(task, removed, removed.first);
    leave_free_end(task, removed, removed.second);
    drop_stray_loads(task);
}

void remove_tracer(SketchTask& task, std::size_t tracer) {
    erase_keeping_labels(task.tracers, tracer);
    drop_stray_loads(task);
}

void remove_link(SketchTask& task, const std::string& link) {
    std::vector<SketchJoint> removed;
    for (std::size_t i = task.joints.size(); i-- > 0;) {
        if (task.joints[i].joins(link)) {
            removed.push_back(task.joints[i]);
            erase_joint(task, i);
        }
    }
    for (std::size_t i = task.tracers.size(); i-- > 0;) {
        if (task.tracers[i].link == link) {
            erase_keeping_labels(task.tracers, i);
        }
    }
    // Links that shared a pin through this one stay pinned to each other.
    for (auto joint = removed.begin(); joint != removed.end(); ++joint) {
        const auto twin = std::find_if(removed.begin(), joint, [&](const SketchJoint& other) {
            return other.point == joint->point && other.type == JointType::Revolute &&
                   joint->type == other.type && other.other_than(link) != joint->other_than(link);
        });
        if (twin != joint) {
            task.joints.push_back(
                {joint->type, twin->other_than(link), joint->other_than(link), joint->point, joint->axis});
        }
    }
    for (const SketchJoint& joint : removed) {
        leave_free_end(task, joint, joint.other_than(link));
    }
    drop_stray_loads(task);
}

void rename_link(SketchTask& task, const std::string& link, const std::string& name) {
    const auto rename = [&](std::string& used) { used = used == link ? name : used; };
    for (SketchJoint& joint : task.joints) {
        rename(joint.first);
        rename(joint.second);
    }
    for (SketchTracer& tracer : task.tracers) {
        rename(tracer.link);
    }
    for (Load& load : task.loads) {
        rename(load.link);
    }
}

} // namespace lw
