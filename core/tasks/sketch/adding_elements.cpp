#include "core/tasks/sketch/adding_elements.h"

#include "core/mechanism/chain/mobility.h"
#include "core/mechanism/chain/steering.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/elements/gearing.h"

namespace lw {
namespace {

LinkPoint spot_or_ground(const Mechanism& mechanism, Vec2 at, double reach) {
    return spot_near(mechanism, at, reach).value_or(LinkPoint{ground_link, at});
}

/// With two significant digits.
double round_length(double length) {
    const double step = std::pow(10, std::floor(std::log10(length)) - 1);
    return step * std::round(length / step);
}

/// Those on the ground come first.
std::vector<std::size_t> joints_near(const Mechanism& mechanism, Vec2 at, double reach) {
    std::vector<std::size_t> near;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (distance(flat(mechanism.joints[i].point), at) < reach) {
            near.insert(mechanism.joints[i].joins(ground_link) ? near.begin() : near.end(), i);
        }
    }
    return near;
}

/// The joints at a place, or else that of a new wheel there.
std::vector<std::size_t> joints_to_gear(Mechanism& mechanism, Vec2 at, double reach) {
    if (std::vector<std::size_t> near = joints_near(mechanism, at, reach); !near.empty()) {
        return near;
    }
    Mechanism ungeared = mechanism;
    ungeared.gears.clear();
    const LinkPoint spot = spot_or_ground(ungeared, at, reach);
    attach(mechanism, mechanism.add_link("wheel"), spot, at);
    return {mechanism.joints.size() - 1};
}

/// Two equal wheels, or a pinion that reaches the line of its rack.
std::optional<Gear> usual_gear(const Mechanism& mechanism, std::size_t first, std::size_t second) {
    const bool slides_first = mechanism.joints[first].type == JointType::Prismatic;
    Gear gear{{slides_first ? second : first, slides_first ? first : second}, 1};
    const std::optional<Mesh> mesh = mesh_of(mechanism, gear);
    if (!mesh) {
        return std::nullopt;
    }
    if (mesh->kind != MeshKind::Rack) {
        gear.ratio = mesh->is_belt() ? -1 : 1;
        return gear;
    }
    const Circle& pinion = mesh->wheels[0].pitch;
    const Vec2 to_slider = flat(mechanism.joints[gear.joints[1]].point) - pinion.centre;
    const double offset = dot(to_slider, unit(mesh->wheels[1].pitch.centre - pinion.centre));
    gear.ratio = (std::abs(offset) > norm(to_slider) / 20 ? offset : norm(to_slider) / 4) / pinion.radius;
    return gear.ratio != 0 ? std::optional(gear) : std::nullopt;
}

} // namespace

bool add_cylinder(Mechanism& mechanism, Vec2 from, Vec2 to, double reach) {
    const LinkPoint base = spot_or_ground(mechanism, from, reach);
    const LinkPoint tip = spot_or_ground(mechanism, to, reach);
    const double length = distance(base.point, tip.point);
    if (length == 0) {
        return false;
    }
    const LinkId barrel = mechanism.add_link("barrel");
    const LinkId rod = mechanism.add_link("rod");
    attach(mechanism, barrel, base, from);
    attach(mechanism, rod, tip.link != base.link ? std::optional(tip) : std::nullopt, tip.point);
    const double closed = round_length(0.8 * length) - length;
    mechanism.joints.push_back({.type = JointType::Prismatic,
                                .first = barrel,
                                .second = rod,
                                .point = in_plane(lerp(base.point, tip.point, 0.5)),
                                .axis = in_plane(unit(tip.point - base.point)),
                                .limits = Interval{closed, closed + round_length(0.4 * length)}});
    if (mechanism.driver && !cylinder_at(mechanism, *mechanism.driver)) {
        mechanism.driver.reset();
    }
    add_driver(mechanism, mechanism.joints.size() - 1);
    return true;
}

bool set_cylinder(Mechanism& mechanism, std::size_t joint, double closed_length, double stroke) {
    const std::optional<Cylinder> cylinder = cylinder_at(mechanism, joint);
    if (!cylinder) {
        return false;
    }
    Mechanism changed = mechanism;
    const Interval travels = cylinder->travels({closed_length, closed_length + stroke});
    changed.joints[joint].limits = travels;
    if (const double nearest = travels.clamp(0); nearest != 0) {
        std::vector<std::size_t> held{joint};
        std::ranges::copy_if(mechanism.driver ? std::vector<std::size_t>{} : mechanism.driven_joints(),
                             std::back_inserter(held), [&](std::size_t other) { return other != joint; });
        std::vector<double> targets(held.size());
        targets.front() = nearest;
        const std::optional<Posture> posture = posture_with(mechanism, held, targets);
        if (!posture) {
            return false;
        }
        changed = assembled_at(std::move(changed), *posture);
        // A slider stays between the eyes.
        const auto eye = [&](LinkId link, Vec2 point) { return posture->place_of(link, point); };
        Joint& slider = changed.joints[joint];
        slider.point =
            in_plane(lerp(eye(slider.first, cylinder->base), eye(slider.second, cylinder->tip), 0.5));
    }
    // Keys that the new stroke does not hold keep their share of the stroke.
    const Interval now = changed.joints[joint].limits.value();
    for (std::size_t i = 0; i < changed.drivers.size(); ++i) {
        std::vector<Key>& keys = changed.drivers[i].keys;
        const bool is_beyond =
            changed.drivers[i].joint == joint &&
            std::ranges::any_of(keys, [&](const Key& key) { return !now.contains(key.travel); });
        for (std::size_t k = 0; is_beyond && k < keys.size(); ++k) {
            const std::optional<Interval>& old = mechanism.joints[joint].limits;
            keys[k].travel = now.clamp(old ? now.at(old->fraction_of(mechanism.drivers[i].keys[k].travel))
                                           : keys[k].travel);
        }
    }
    mechanism = std::move(changed);
    return true;
}

bool add_spring(Mechanism& mechanism, Vec2 from, Vec2 to, double reach, Unit unit) {
    constexpr double usual_rate = 0.1; // N/mm
    const LinkPoint first = spot_or_ground(mechanism, from, reach);
    const LinkPoint second = spot_near(mechanism, to, reach, first.link).value_or(LinkPoint{ground_link, to});
    if (first.link == second.link || first.point == second.point) {
        return false;
    }
    mechanism.springs.push_back({{SpringEnd{first.link, first.point}, SpringEnd{second.link, second.point}},
                                 usual_rate * millimetres_in(unit),
                                 round_length(distance(first.point, second.point))});
    // A pivot that was placed for it is now the spring's own.
    std::erase_if(mechanism.tracers, [&](const Tracer& tracer) {
        return tracer.link == ground_link &&
               (flat(tracer.point) == first.point || flat(tracer.point) == second.point);
    });
    return true;
}

bool add_gear(Mechanism& mechanism, Vec2 from, Vec2 to, double reach) {
    if (distance(from, to) < 2 * reach) {
        return false;
    }
    Mechanism geared = mechanism;
    const std::vector<std::size_t> firsts = joints_to_gear(geared, from, reach);
    const std::vector<std::size_t> seconds = joints_to_gear(geared, to, reach);
    std::optional<Gear> gear;
    for (const std::size_t first : firsts) {
        for (const std::size_t second : seconds) {
            gear = gear ? gear : usual_gear(geared, first, second);
        }
    }
    geared.gears.push_back(gear.value_or(Gear{{firsts.front(), seconds.front()}, 1}));
    mechanism = std::move(geared);
    return true;
}

void add_driver(Mechanism& mechanism, std::size_t joint) {
    if (mechanism.is_driven(joint)) {
        return;
    }
    const std::vector<std::size_t> driven = mechanism.driven_joints();
    if (!mechanism.drivers.empty() ||
        (!driven.empty() && std::ssize(driven) < mobility_of(Chain(mechanism), driven).dof)) {
        set_keyed(mechanism, true);
        mechanism.drivers.push_back({joint});
    } else {
        mechanism.driver = joint;
    }
}

void remove_driver(Mechanism& mechanism, std::size_t joint) {
    mechanism.driver = mechanism.driver == joint ? std::nullopt : mechanism.driver;
    std::erase_if(mechanism.drivers, [&](const Driver& driver) { return driver.joint == joint; });
    if (mechanism.drivers.size() == 1 && mechanism.drivers.front().keys.empty()) {
        set_keyed(mechanism, false);
    }
}

void set_keyed(Mechanism& mechanism, bool is_keyed) {
    if (is_keyed && mechanism.driver) {
        mechanism.drivers = {{*mechanism.driver}};
        mechanism.driver.reset();
    } else if (!is_keyed && !mechanism.drivers.empty()) {
        mechanism.driver = mechanism.drivers.front().joint;
        mechanism.drivers.clear();
    }
}

Vec2 along_links(const Mechanism& mechanism, std::size_t joint) {
    const Joint& own = mechanism.joints[joint];
    for (const LinkId link : {own.first, own.second}) {
        for (const Vec2 point : link == ground_link ? Polyline{} : mechanism.points_of(link)) {
            if (point != flat(own.point)) {
                return (link == own.first ? -1 : 1) * unit(point - flat(own.point));
            }
        }
    }
    return {1, 0};
}

void change_type(Mechanism& mechanism, std::size_t joint, JointType type, Unit unit) {
    constexpr double usual_pitch = 10; // mm
    Joint& changed = mechanism.joints[joint];
    changed.type = type;
    if (mechanism.is_planar()) {
        changed.axis = type == JointType::Prismatic ? in_plane(along_links(mechanism, joint)) : Vec3{0, 0, 1};
    }
    changed.axis2 =
        type == JointType::Universal ? lw::unit(cross(Vec3{0, 0, 1}, changed.axis)) : Joint{}.axis2;
    changed.pitch = type == JointType::Helical ? usual_pitch / millimetres_in(unit) : 0;
    changed.limits.reset();
    std::erase_if(mechanism.gears,
                  [&](const Gear& gear) { return std::ranges::count(gear.joints, joint) > 0; });
    for (Driver& driver : mechanism.drivers) {
        driver.keys.resize(driver.joint == joint ? 0 : driver.keys.size());
    }
}

} // namespace lw
