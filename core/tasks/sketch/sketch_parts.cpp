#include "core/tasks/sketch/sketch_parts.h"

#include "core/mechanism/elements/cylinder.h"
#include "core/tasks/sketch/moving_points.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/tr.h"

namespace lw {
namespace {

bool holds(const Polyline& places, Vec2 point) {
    return std::ranges::count(places, point) > 0;
}

/// By id. The ground belongs only to a selection of everything.
std::vector<bool> selected_links(const Mechanism& mechanism, const Polyline& places) {
    const auto are_selected = [&](const Polyline& points) {
        return std::ranges::all_of(points, [&](Vec2 point) { return holds(places, point); });
    };
    std::vector<bool> selected(mechanism.link_slots());
    for (const Link& link : mechanism.links) {
        const Polyline points = link.id == ground_link ? places_of(mechanism) : mechanism.points_of(link.id);
        selected[link.id] = !points.empty() && are_selected(points);
    }
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (const std::optional<Cylinder> cylinder = cylinder_at(mechanism, i)) {
            selected[mechanism.joints[i].first] = selected[mechanism.joints[i].second] =
                are_selected({cylinder->base, cylinder->tip});
        }
    }
    return selected;
}

void remove_links(Mechanism& mechanism, const std::vector<bool>& selected, bool those_selected) {
    for (LinkId link = ground_link + 1; link < selected.size(); ++link) {
        if (selected[link] == those_selected) {
            remove_link(mechanism, link);
        }
    }
}

void remove_tracers(Mechanism& mechanism, const auto& test) {
    for (std::size_t i = mechanism.tracers.size(); i-- > 0;) {
        if (test(mechanism.tracers[i])) {
            remove_tracer(mechanism, i);
        }
    }
}

/// What lies on the selection's links goes with them, wherever it is.
void carry_along(Mechanism& mechanism, Mechanism before, const std::vector<bool>& selected,
                 const Similarity& map) {
    Polyline old;
    for_each_attachment(before, [&](LinkId /*link*/, Vec2 point) { old.push_back(point); });
    auto next = old.begin();
    for_each_attachment(mechanism, [&](LinkId link, Vec2& point) {
        point = selected[link] ? map(*next) : point;
        ++next;
    });
    for_each_corner(mechanism,
                    [&](LinkId link, Vec2& corner) { corner = selected[link] ? map(corner) : corner; });
    for (Load& load : mechanism.loads) {
        load.force = selected[load.link] ? map.along(load.force) / map.scale() : load.force;
        load.torque *= selected[load.link] && map.mirrors ? -1 : 1;
    }
    for (Spring& spring : mechanism.springs) {
        spring.free_length *=
            selected[spring.ends[0].link] && selected[spring.ends[1].link] ? map.scale() : 1;
    }
    for (std::optional<Contact>* contact : {&mechanism.hand, &mechanism.pad}) {
        if (*contact && (*contact)->direction && selected[(*contact)->link]) {
            (*contact)->direction = map.along(*(*contact)->direction);
        }
    }
    if (mechanism.body && selected[mechanism.body->link]) {
        const Pose2 frame = flat(before.body.value().frame);
        mechanism.body->frame =
            in_plane(Pose2{map(frame.position), Rotation::toward(unit(map.along(frame.angle.rotor())))});
    }
}

} // namespace

Polyline places_of(const Mechanism& mechanism) {
    Polyline places;
    const auto add = [&](const Vec3& point) {
        if (!holds(places, flat(point))) {
            places.push_back(flat(point));
        }
    };
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (!cylinder_at(mechanism, i)) {
            add(mechanism.joints[i].point);
        }
    }
    for (const Tracer& tracer : mechanism.tracers) {
        add(tracer.point);
    }
    return places;
}

std::optional<std::string> transform_places(Mechanism& mechanism, const Polyline& places,
                                            const Similarity& map) {
    const Mechanism before = mechanism;
    const auto is_inside = [&](const Lock& lock) {
        return std::ranges::all_of(lock.points, [&](Vec2 point) { return holds(places, point); });
    };
    for (const Lock& lock : before.locks) {
        if (is_inside(lock) && lock.keeps == Locked::Length && std::abs(map.scale() - 1) > 1e-12) {
            return tr("A length in the selection is locked. Unlock it to scale the selection.");
        }
        if (is_inside(lock) && lock.keeps == Locked::Angle && lock.points.size() == 2 && !map.mirrors &&
            map.factor.y != 0) {
            return tr("An angle in the selection is locked. Unlock it to turn the selection.");
        }
    }
    // The locks inside the selection go with it, and must not hold it back on its way.
    std::vector<Lock> inside;
    std::ranges::copy_if(before.locks, std::back_inserter(inside), is_inside);
    std::erase_if(mechanism.locks, is_inside);
    const Mechanism unlocked = mechanism;
    std::vector<Shift> shifts;
    std::ranges::transform(places, std::back_inserter(shifts), [&](Vec2 place) {
        return Shift{place, map(place)};
    });
    move_points(mechanism, shifts);
    if (const Polyline now = places_of(mechanism);
        !std::ranges::all_of(shifts, [&](const Shift& shift) { return holds(now, shift.to); })) {
        mechanism = before;
        return tr("A lock holds the selection to a pivot that is not selected.");
    }
    const std::vector<bool> selected = selected_links(before, places);
    carry_along(mechanism, unlocked, selected, map);
    for (Lock& lock : inside) {
        std::ranges::transform(lock.points, lock.points.begin(), map);
        mechanism.locks.push_back(lock);
    }
    for (std::size_t i = 0; i < before.joints.size(); ++i) {
        Joint joint = before.joints[i];
        if ((selected[joint.first] || joint.first == ground_link) &&
            (selected[joint.second] || joint.second == ground_link)) {
            const bool slides = joint.type == JointType::Prismatic;
            joint.point = in_plane(map(flat(joint.point)));
            joint.axis = slides ? in_plane(map.along(flat(joint.axis)) / map.scale()) : joint.axis;
            mechanism.joints[i] = joint;
            scale_travel(mechanism, i, slides ? map.scale() : map.mirrors ? -1 : 1);
        }
    }
    return std::nullopt;
}

void erase_places(Mechanism& mechanism, const Polyline& places) {
    const std::vector<bool> selected = selected_links(mechanism, places);
    const bool has_links = std::count(selected.begin() + 1, selected.end(), true) > 0;

    remove_links(mechanism, selected, true);
    remove_tracers(mechanism, [&](const Tracer& tracer) {
        return holds(places, flat(tracer.point)) && (!has_links || tracer.link == ground_link);
    });
    for (std::size_t i = mechanism.joints.size(); i-- > 0 && !has_links;) {
        if (i < mechanism.joints.size() && holds(places, flat(mechanism.joints[i].point))) {
            remove_joint(mechanism, i);
        }
    }
}

Mechanism part_at(Mechanism mechanism, const Polyline& places) {
    remove_links(mechanism, selected_links(mechanism, places), false);
    remove_tracers(mechanism, [&](const Tracer& tracer) {
        return tracer.link == ground_link && !holds(places, flat(tracer.point));
    });
    return mechanism;
}

void append(Mechanism& mechanism, Mechanism other) {
    if (mechanism.joints.empty() && mechanism.tracers.empty()) {
        mechanism = std::move(other);
        return;
    }
    std::vector<LinkId> ids(other.link_slots());
    for (const Link& link : std::span(other.links).subspan(1)) {
        const std::string stem =
            link.name.substr(0, std::min<std::size_t>(link.name.find_last_not_of("0123456789 ") + 1, 50));
        ids[link.id] = mechanism.find_link(link.name) ? mechanism.add_link(stem.empty() ? "link" : stem)
                                                      : mechanism.link_named(link.name);
    }
    const std::size_t first_joint = mechanism.joints.size();
    const auto add = [&](auto list, const auto& renumber) {
        for (auto& item : other.*list) {
            renumber(item);
            (mechanism.*list).push_back(item);
        }
    };
    const auto relink = [&](auto& item) { item.link = ids[item.link]; };
    add(&Mechanism::joints, [&](Joint& joint) {
        joint.first = ids[joint.first];
        joint.second = ids[joint.second];
        joint.label.reset();
    });
    add(&Mechanism::tracers, [&](Tracer& tracer) {
        relink(tracer);
        tracer.label.reset();
    });
    add(&Mechanism::gears, [&](Gear& gear) {
        gear.joints = {gear.joints[0] + first_joint, gear.joints[1] + first_joint};
    });
    add(&Mechanism::springs, [&](Spring& spring) { std::ranges::for_each(spring.ends, relink); });
    add(&Mechanism::loads, relink);
    add(&Mechanism::locks, relink);
    std::erase_if(other.masses, [](const TypedMass& mass) { return mass.link == ground_link; });
    add(&Mechanism::masses, relink);
    std::erase_if(other.outlines, [](const LinkOutline& outline) { return outline.link == ground_link; });
    add(&Mechanism::outlines, relink);
    if (!mechanism.drivers.empty()) {
        add(&Mechanism::drivers, [&](Driver& driver) { driver.joint += first_joint; });
    }
}

} // namespace lw
