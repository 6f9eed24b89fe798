#include "core/families/four_bar/four_bar.h"
#include "core/format/json.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

namespace lw {
namespace {

Json end_json(Vec2 point) {
    return {{"point", to_json(point)}};
}

Json end_json(const Line& line) {
    const Vec2 normal = line.normal();
    return {{"line", {normal.x, normal.y, -dot(normal, line.origin)}}, {"origin", to_json(line.origin)}};
}

Line read_line(const Field& end) {
    const Field field = end["line"];
    const std::vector<double> terms = field.numbers(3, tr("a line [a, b, c]"));
    const Vec2 normal{terms[0], terms[1]};
    const double length = norm(normal);
    if (length < tolerance::same) {
        field.fail(tr("has no direction: a and b are both zero"));
    }
    // Values that are right to rounding are taken as they stand, so that a save and a load change no digit.
    constexpr double rounding = 1e-14;
    const Line line{-terms[2] * normal / (length * length),
                    -perp(std::abs(length - 1) < rounding ? normal : normal / length)};
    const std::optional<Field> given = end.find("origin");
    const Vec2 origin = given ? given->point() : line.origin;
    const bool on_line = std::abs(line.offset_of(origin)) <= rounding * norm(origin);
    return {on_line ? origin : line.at(line.travel_to(origin)), line.along};
}

} // namespace

Json to_json(const Dyad& dyad) {
    Json object{{"type", type_name(dyad)}};
    std::visit(
        [&](const auto& typed) {
            object["fixed"] = end_json(typed.fixed);
            object["moving"] = end_json(typed.moving);
        },
        dyad);
    if (const auto* link = std::get_if<RRDyad>(&dyad)) {
        object["length"] = link->length;
    } else if (const auto* cross_slide = std::get_if<PPDyad>(&dyad)) {
        object["body_angle"] = tidy_degrees(cross_slide->body_angle);
    }
    return object;
}

Dyad read_dyad(const Field& field) {
    const std::size_t type = field["type"].one_of({"RR", "PR", "RP", "PP"});
    const Field fixed = field["fixed"];
    const Field moving = field["moving"];
    switch (type) {
    case 0:
        return RRDyad{fixed["point"].point(), moving["point"].point(), field["length"].positive_number()};
    case 1:
        return PRDyad{read_line(fixed), moving["point"].point()};
    case 2:
        return RPDyad{fixed["point"].point(), read_line(moving)};
    default:
        const PPDyad dyad{read_line(fixed), read_line(moving), field["body_angle"].angle()};
        if (std::abs(cross(dyad.fixed.along, rotated(dyad.moving.along, dyad.body_angle))) <
            tolerance::singular) {
            field.fail(tr("the two guides of a cross slide must not be parallel"));
        }
        return dyad;
    }
}

Json to_json(const FourBar& four_bar) {
    return {{"driver", to_json(four_bar.driver)}, {"follower", to_json(four_bar.follower)}};
}

void read(const Field& field, FourBar& four_bar) {
    four_bar = {read_dyad(field["driver"]), read_dyad(field["follower"])};
}

} // namespace lw
