#include "core/mechanism/elements/elements_json.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/math/geometry/convex.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

constexpr std::array<std::string_view, 4> fit_names{"rate", "free_length", "force", "points"};
constexpr std::array fit_flags{&SpringFit::rate, &SpringFit::free_length, &SpringFit::force,
                               &SpringFit::points};

std::vector<Field> pair_in(const Field& field) {
    std::vector<Field> items = field.items(limits::joints);
    if (items.size() != 2) {
        field.fail(tr("must be a list of two"));
    }
    return items;
}

std::size_t read_travelling_joint(const Field& field, const Mechanism& mechanism) {
    const std::size_t joint = checked_joint_index(field, mechanism.joints.size());
    if (!has_travel(mechanism.joints[joint].type)) {
        field.fail(tr("is a universal or spherical joint, which has no single travel"));
    }
    return joint;
}

Gear read_gear(const Field& field, const Mechanism& mechanism) {
    constexpr double largest_ratio = 1e6;
    const std::vector<Field> joints = pair_in(field["joints"]);
    Gear gear{{read_travelling_joint(joints[0], mechanism), read_travelling_joint(joints[1], mechanism)},
              field["ratio"].number(),
              field.is_set("belt"),
              field.unknown({"joints", "ratio", "belt"})};
    if (gear.joints[0] == gear.joints[1]) {
        field["joints"].fail(tr("must be two different joints"));
    }
    if (!Interval{1 / largest_ratio, largest_ratio}.contains(std::abs(gear.ratio))) {
        field["ratio"].fail(tr("must not be zero, and its size must lie between 0.000001 and 1000000"));
    }
    return gear;
}

Driver read_driver(const Field& field, const Mechanism& mechanism) {
    const std::optional<Field> law = field.find("law");
    Driver driver{read_travelling_joint(field["joint"], mechanism),
                  law ? law->choice<Law>(law_names) : Law::Linear,
                  {},
                  field.unknown({"joint", "law", "keys"})};
    if (mechanism.is_driven(driver.joint)) {
        field["joint"].fail(tr("already has a driver"));
    }
    for (const Field& key : field.items_of("keys", limits::keys)) {
        const std::vector<Field> numbers = pair_in(key);
        const double time = read_time(numbers[0]);
        if (!driver.keys.empty() && time < driver.keys.back().time + limits::shortest_time) {
            key.fail(tr("the keys are out of order: one at {} s follows one at {} s", format_number(time),
                        format_number(driver.keys.back().time)));
        }
        driver.keys.push_back({time, read_travel(numbers[1], mechanism.travel_at(driver.joint))});
    }
    return driver;
}

Load read_load(const Field& load, const Mechanism& mechanism) {
    const std::optional<Field> force = load.find("force");
    const std::optional<Field> during = load.find("during");
    return {read_known_link(load["link"], mechanism),
            force || load.find("point") ? load["point"].point() : Vec2{},
            force ? force->point() : Vec2{},
            load.optional_number("torque").value_or(0),
            load.is_set("opposes"),
            during ? std::optional(read_range(*during, mechanism.input_travel())) : std::nullopt,
            load.unknown({"link", "point", "force", "torque", "opposes", "during"})};
}

Polyline read_points(const Field& field, std::size_t most) {
    Polyline points;
    std::ranges::transform(field.items(most), std::back_inserter(points), &Field::point);
    return points;
}

Spring read_spring(const Field& field, const Mechanism& mechanism) {
    Spring spring{{},
                  field.optional_amount("rate").value_or(0),
                  field.optional_amount("free_length").value_or(0),
                  field.optional_number("force").value_or(0),
                  field.optional_amount("damping").value_or(0),
                  field.optional_amount("friction").value_or(0),
                  {},
                  field.unknown({"links", "points", "rate", "free_length", "force", "damping", "friction",
                                 "fit", "regions"})};
    for (std::size_t i = 0; i < 2; ++i) {
        spring.ends[i] = {read_known_link(pair_in(field["links"])[i], mechanism),
                          pair_in(field["points"])[i].point()};
        if (const std::optional<Field> regions = field.find("regions");
            regions && !pair_in(*regions)[i].is_null()) {
            spring.ends[i].region = read_points(pair_in(*regions)[i], limits::corners);
        }
    }
    if (spring.ends[0].link == spring.ends[1].link) {
        field["links"].fail(tr("must name two different links"));
    }
    for (const Field& name : field.items_of("fit", fit_names.size())) {
        spring.fit.*fit_flags[name.choice<std::size_t>(fit_names)] = true;
    }
    return spring;
}

TypedMass read_mass(const Field& field, const Mechanism& mechanism) {
    const std::optional<Field> centre = field.find("centre");
    TypedMass mass{read_known_link(field["link"], mechanism), field.optional_amount("mass"),
                   centre ? std::optional(centre->point()) : std::nullopt, field.optional_amount("inertia"),
                   field.unknown({"link", "mass", "centre", "inertia"})};
    if (std::ranges::count(mechanism.masses, mass.link, &TypedMass::link) > 0) {
        field["link"].fail(tr("already has a mass"));
    }
    return mass;
}

std::optional<Contact> read_contact(const std::optional<Field>& field, const Mechanism& mechanism) {
    if (!field) {
        return std::nullopt;
    }
    Contact contact{read_known_link((*field)["link"], mechanism), (*field)["point"].point(), std::nullopt,
                    field->is_set("turns_with_link"),
                    field->unknown({"link", "point", "direction", "turns_with_link"})};
    if (contact.link == ground_link) {
        (*field)["link"].fail(tr("must be a moving link"));
    }
    if (const std::optional<Field> direction = field->find("direction")) {
        contact.direction = direction->point();
        if (norm(*contact.direction) < limits::shortest_link) {
            direction->fail(tr("must have a direction, so it cannot be all zeros"));
        }
    }
    return contact;
}

Lock read_lock(const Field& field, const Mechanism& mechanism) {
    Lock lock{field["keeps"].choice<Locked>(locked_names), read_known_link(field["link"], mechanism)};
    lock.points = read_points(field["points"], lock.keeps == Locked::Angle ? 3 : 2);
    const Polyline own = mechanism.points_of(lock.link);
    if (lock.points.size() < 2 || std::ranges::any_of(lock.points, [&](Vec2 point) {
            return std::ranges::count(own, point) == 0 || std::ranges::count(lock.points, point) > 1;
        })) {
        field["points"].fail(
            tr("must be the places of at least two different joints or tracers of the link"));
    }
    return lock;
}

LinkOutline read_link_outline(const Field& field, const Mechanism& mechanism) {
    const std::optional<Field> bends = field.find("bends");
    LinkOutline outline{read_known_link(field["link"], mechanism),
                        bends ? read_points(*bends, limits::corners) : read_outline(field["outline"]),
                        bends.has_value(), field.unknown({"link", bends ? "bends" : "outline"})};
    if (bends && outline.points.empty()) {
        bends->fail(tr("needs at least one point"));
    }
    if (mechanism.outline_of(outline.link) != nullptr) {
        field["link"].fail(tr("already has an outline"));
    }
    return outline;
}

void read_forces(const Field& field, Mechanism& mechanism) {
    for (const Field& load : field.items_of("loads", limits::joints)) {
        mechanism.loads.push_back(read_load(load, mechanism));
    }
    for (const Field& spring : field.items_of("springs", limits::springs)) {
        mechanism.springs.push_back(read_spring(spring, mechanism));
    }
    for (const Field& body : field.items_of("bodies", 2 * limits::joints)) {
        mechanism.masses.push_back(read_mass(body, mechanism));
    }
    mechanism.density = field.optional_size("density");
    if (const std::optional<Field> gravity = field.find("gravity")) {
        mechanism.gravity = gravity->point();
    }
    for (const auto& [name, rate] :
         {std::pair{"speed", &mechanism.speed}, std::pair{"acceleration", &mechanism.acceleration}}) {
        if (const std::optional<Field> given = field.find(name)) {
            if (!mechanism.drivers.empty()) {
                given->fail(tr("cannot be given with “drivers”, whose keys set their speed"));
            }
            *rate = read_travel(*given, mechanism.input_travel());
        }
    }
    mechanism.fluctuation = field.optional_size("fluctuation");
    if (mechanism.fluctuation > 1) {
        field["fluctuation"].fail(tr("must be at most the speed itself"));
    }
    mechanism.hand = read_contact(field.find("hand"), mechanism);
    mechanism.pad = read_contact(field.find("pad"), mechanism);
}

/// Adds a field unless it has its usual value.
template <class Value>
void put_unless(const Value& usual, Json& object, const char* name, const Value& value) {
    if (value != usual) {
        object[name] = value;
    }
}

Json restored(Json object, const UnknownFields& unknown) {
    restore(unknown, object);
    return object;
}

Json load_json(const Load& load, const Mechanism& mechanism) {
    Json object{{"link", mechanism.link_name(load.link)},
                {"point", to_json(load.point)},
                {"force", to_json(load.force)},
                {"torque", load.torque}};
    put_unless(false, object, "opposes", load.opposes);
    if (load.during) {
        object["during"] = range_json(*load.during, mechanism.input_travel());
    }
    return restored(object, load.unknown);
}

Json mass_json(const TypedMass& mass, const Mechanism& mechanism) {
    Json object{{"link", mechanism.link_name(mass.link)}};
    put(object, "mass", mass.mass);
    if (mass.centre) {
        object["centre"] = to_json(*mass.centre);
    }
    put(object, "inertia", mass.inertia);
    return restored(object, mass.unknown);
}

Json contact_json(const Contact& contact, const Mechanism& mechanism) {
    Json object{{"link", mechanism.link_name(contact.link)}, {"point", to_json(contact.point)}};
    if (contact.direction) {
        object["direction"] = to_json(*contact.direction);
    }
    put_unless(false, object, "turns_with_link", contact.turns_with_link);
    return restored(object, contact.unknown);
}

void write_forces(const Mechanism& mechanism, Json& object) {
    for (const Load& load : mechanism.loads) {
        object["loads"].push_back(load_json(load, mechanism));
    }
    for (const Spring& spring : mechanism.springs) {
        Json written = spring_json(spring, mechanism);
        for (std::size_t i = 0; i < fit_names.size(); ++i) {
            if (spring.fit.*fit_flags[i]) {
                written["fit"].push_back(fit_names[i]);
            }
        }
        if (!spring.ends[0].region.empty() || !spring.ends[1].region.empty()) {
            written["regions"] = list_of(spring.ends, [](const SpringEnd& end) {
                return end.region.empty() ? Json() : to_json(end.region);
            });
        }
        object["springs"].push_back(restored(written, spring.unknown));
    }
    for (const TypedMass& mass : mechanism.masses) {
        object["bodies"].push_back(mass_json(mass, mechanism));
    }
    put(object, "density", mechanism.density);
    if (mechanism.gravity != Vec2{}) {
        object["gravity"] = to_json(mechanism.gravity);
    }
    put_unless(0.0, object, "speed", travel_json(mechanism.speed, mechanism.input_travel()));
    put_unless(0.0, object, "acceleration", travel_json(mechanism.acceleration, mechanism.input_travel()));
    put(object, "fluctuation", mechanism.fluctuation);
    if (mechanism.hand) {
        object["hand"] = contact_json(*mechanism.hand, mechanism);
    }
    if (mechanism.pad) {
        object["pad"] = contact_json(*mechanism.pad, mechanism);
    }
}

} // namespace

Polyline read_outline(const Field& field) {
    Polyline corners = read_points(field, limits::corners);
    if (const std::optional<std::string> fault = outline_fault(corners)) {
        field.fail(*fault);
    }
    return corners;
}

double read_time(const Field& field) {
    if (!Interval{0, limits::longest_time}.contains(field.number())) {
        field.fail(tr("a time must lie between 0 and {} s", limits::longest_time));
    }
    return field.number();
}

Json spring_json(const Spring& spring, const Mechanism& mechanism) {
    Json object{
        {"links", list_of(spring.ends, [&](const SpringEnd& end) { return mechanism.link_name(end.link); })},
        {"points", list_of(spring.ends, [](const SpringEnd& end) { return to_json(end.point); })},
        {"rate", spring.rate},
        {"free_length", spring.free_length},
        {"force", spring.force},
        {"damping", spring.damping}};
    put_unless(0.0, object, "friction", spring.friction);
    return object;
}

void read_elements(const Field& field, Mechanism& mechanism) {
    for (const Field& gear : field.items_of("gears", limits::joints)) {
        mechanism.gears.push_back(read_gear(gear, mechanism));
    }
    for (const Field& driver : field.items_of("drivers", limits::drivers)) {
        if (mechanism.driver) {
            field["drivers"].fail(tr("cannot be given together with “driver”"));
        }
        mechanism.drivers.push_back(read_driver(driver, mechanism));
    }
    for (const std::string_view name : std::span(element_fields).subspan(2)) {
        if (const std::optional<Field> given = field.find(name);
            given && !mechanism.is_planar() && given->whole() != Json::array()) {
            given->fail(name == "outlines" ? tr("only a planar mechanism can have this")
                                           : tr("only a planar mechanism can have this, because forces are "
                                                "calculated only in the plane"));
        }
    }
    read_forces(field, mechanism);
    for (const Field& lock : field.items_of("locks", 4 * limits::joints)) {
        mechanism.locks.push_back(read_lock(lock, mechanism));
    }
    for (const Field& outline : field.items_of("outlines", 2 * limits::joints)) {
        mechanism.outlines.push_back(read_link_outline(outline, mechanism));
    }
}

void write_elements(const Mechanism& mechanism, Json& object) {
    for (const Gear& gear : mechanism.gears) {
        Json written{{"joints", gear.joints}, {"ratio", gear.ratio}};
        put_unless(false, written, "belt", gear.is_belt);
        object["gears"].push_back(restored(written, gear.unknown));
    }
    for (const Driver& driver : mechanism.drivers) {
        const auto key_json = [&](const Key& key) {
            return Json{key.time, travel_json(key.travel, mechanism.travel_at(driver.joint))};
        };
        object["drivers"].push_back(restored({{"joint", driver.joint},
                                              {"law", law_names[static_cast<std::size_t>(driver.law)]},
                                              {"keys", list_of(driver.keys, key_json)}},
                                             driver.unknown));
    }
    write_forces(mechanism, object);
    for (const LinkOutline& outline : mechanism.outlines) {
        object["outlines"].push_back(
            restored({{"link", mechanism.link_name(outline.link)},
                      {outline.is_bent ? "bends" : "outline", to_json(outline.points)}},
                     outline.unknown));
    }
    for (const Lock& lock : mechanism.locks) {
        object["locks"].push_back({{"keeps", locked_names[static_cast<std::size_t>(lock.keeps)]},
                                   {"link", mechanism.link_name(lock.link)},
                                   {"points", to_json(lock.points)}});
    }
}

} // namespace lw
