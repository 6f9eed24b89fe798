#include "core/families/generator/generator_json.h"

#include "core/text/tr.h"

namespace lw {
namespace {

PerLink read_per_link(const Field& field, std::string_view form, const auto& read) {
    field.numbers(4, form);
    const std::vector<Field> items = field.items(4);
    return {read(items[0]), read(items[1]), read(items[2]), read(items[3])};
}

} // namespace

Json to_json(const PerLink& values) {
    return values.all();
}

Json degrees_json(const PerLink& angles) {
    return {tidy_degrees(angles.ground), tidy_degrees(angles.input), tidy_degrees(angles.coupler),
            tidy_degrees(angles.output)};
}

Space read_linkage_space(const Field& field) {
    return field.choice<Space>(generator_names);
}

PerLink read_lengths(const Field& field, bool positive) {
    return read_per_link(field, tr("four lengths [ground, input, coupler, output]"), [&](const Field& item) {
        return positive ? item.positive_number() : item.number();
    });
}

double read_twist(const Field& field) {
    if (field.angle() < least_twist || field.angle() > pi - least_twist) {
        field.fail(tr("must be greater than 0 and less than 180 degrees"));
    }
    return field.angle();
}

PerLink read_twists(const Field& field) {
    return read_per_link(field, tr("four twists [ground, input, coupler, output]"), read_twist);
}

void read_making(const Field& task, double& radius, Tolerance& tolerance, UnknownFields& unknown) {
    if (const std::optional<Field> field = task.find("radius")) {
        radius = field->positive_number();
    }
    if (const std::optional<Field> field = task.find("tolerance")) {
        tolerance = {field->optional_amount("length").value_or(0),
                     radians(field->optional_amount("twist").value_or(0))};
        nest(field->unknown({"length", "twist"}), "tolerance", unknown);
    }
}

void write_making(double radius, const Tolerance& tolerance, Json& task) {
    if (radius != usual_radius) {
        task["radius"] = radius;
    }
    if (tolerance != Tolerance{}) {
        task["tolerance"] = {{"length", tolerance.length}, {"twist", tidy_degrees(tolerance.twist)}};
    }
}

Json to_json(const Generator& generator) {
    Json object{{"linkage", generator_names[static_cast<std::size_t>(generator.space)]}};
    if (generator.space != Space::Spherical) {
        object["lengths"] = to_json(generator.lengths);
    }
    if (generator.space != Space::Planar) {
        object["twists"] = degrees_json(generator.twists);
    }
    if (generator.space == Space::Spatial) {
        object["input_offset"] = generator.input_offset;
    }
    object["dial_zeros"] = {tidy_degrees(generator.input_zero), tidy_degrees(generator.output_zero)};
    write_making(generator.radius, {}, object);
    return object;
}

void read(const Field& field, Generator& generator) {
    generator = {read_linkage_space(field["linkage"])};
    if (generator.space != Space::Spherical) {
        generator.lengths = read_lengths(field["lengths"], false);
    }
    const PerLink& a = generator.lengths;
    if (generator.space != Space::Planar) {
        generator.twists = read_twists(field["twists"]);
    } else if (std::min({a.ground, std::abs(a.input), a.coupler, std::abs(a.output)}) <= 0) {
        field["lengths"].fail(
            tr("the ground and coupler lengths must be positive, and no length may be zero"));
    }
    generator.input_offset =
        generator.space == Space::Spatial ? field.optional_number("input_offset").value_or(0) : 0;
    const std::vector<double> zeros = field["dial_zeros"].numbers(2, tr("two angles"));
    generator.input_zero = radians(zeros[0]);
    generator.output_zero = radians(zeros[1]);
    generator.radius = field.optional_size("radius").value_or(usual_radius);
}

} // namespace lw
