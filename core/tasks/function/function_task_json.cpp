#include "core/families/generator/generator_json.h"
#include "core/format/limits.h"
#include "core/math/algebra/formula.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/requirements_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

constexpr std::array<std::string_view, 3> spacing_names{"uniform", "chebyshev", "continuous"};
constexpr std::array<std::string_view, 3> objective_names{"design", "structural", "minimax"};

template <class Choice>
void read_choice(const Field& object, std::string_view name, const std::array<std::string_view, 3>& words,
                 Choice& choice) {
    if (const std::optional<Field> field = object.find(name)) {
        choice = static_cast<Choice>(field->one_of({words.begin(), words.end()}));
    }
}

Sweep read_sweep(const Field& field) {
    const std::vector<double> ends = field.numbers(2, tr("a range [from, to]"));
    return {ends[0], ends[1]};
}

std::optional<Sweep> read_angle_sweep(const Field& object, std::string_view name) {
    const std::optional<Field> field = object.find(name);
    return field ? std::optional(Sweep{radians(read_sweep(*field).from), radians(read_sweep(*field).to)})
                 : std::nullopt;
}

FunctionFormula read_formula(const Field& field) {
    FunctionFormula formula{field["y"].text(), read_sweep(field["x"]), read_angle_sweep(field, "input"),
                            read_angle_sweep(field, "output")};
    if (const std::optional<Field> points = field.find("points")) {
        formula.points = points->whole_number();
        if (formula.points < 1 || formula.points > limits::rows) {
            points->fail(tr("must be from 1 to {}", limits::rows));
        }
    }
    read_choice(field, "spacing", spacing_names, formula.spacing);
    formula.unknown = field.unknown({"y", "x", "input", "output", "points", "spacing"});
    try {
        prescription_of({.formula = formula});
    } catch (const FormulaError& error) {
        field["y"].fail(error.what());
    }
    return formula;
}

Json formula_json(const FunctionFormula& formula) {
    Json object{{"y", formula.y}, {"x", {formula.x.from, formula.x.to}}};
    const auto put_angles = [&](const char* name, const std::optional<Sweep>& sweep) {
        if (sweep) {
            object[name] = {tidy_degrees(sweep->from), tidy_degrees(sweep->to)};
        }
    };
    put_angles("input", formula.input);
    put_angles("output", formula.output);
    object["points"] = formula.points;
    object["spacing"] = spacing_names[static_cast<std::size_t>(formula.spacing)];
    restore(formula.unknown, object);
    return object;
}

void read_dial_zeros(const Field& field, FunctionTask& task) {
    if (field.is_text()) {
        task.dial_zeros =
            field.one_of({"best-condition", "best-fit"}) == 0 ? DialZeros::BestCondition : DialZeros::BestFit;
        return;
    }
    const std::vector<double> zeros = field.numbers(2, tr("two angles, \"best-condition\" or \"best-fit\""));
    task.input_zero = radians(zeros[0]);
    task.output_zero = radians(zeros[1]);
}

void read_prescription(const Field& field, FunctionTask& task) {
    if (const std::optional<Field> formula = field.find("formula")) {
        if (field.find("points")) {
            formula->fail(tr("cannot be given together with points"));
        }
        task.formula = read_formula(*formula);
        return;
    }
    for (const Field& point : field["points"].items(limits::rows)) {
        task.points.push_back(
            {point["input"].angle(), point["output"].angle(), point.optional_number("slide"),
             point.optional_number("rate"), point.optional_number("acceleration"),
             point.optional_amount("weight"),
             point.unknown({"input", "output", "slide", "rate", "acceleration", "weight"})});
    }
}

} // namespace

void read(const Field& field, FunctionTask& task) {
    task.unknown =
        field.unknown({"kind", "linkage", "points", "formula", "cycloidal_slide", "dial_zeros", "minimise",
                       "ground_length", "ground_twist", "input_offset", "symmetric", "radius", "require",
                       "tolerance", "whole_motion", "links", "sketch", "held", "obstacles"});
    read_choice(field, "linkage", generator_names, task.linkage);
    read_prescription(field, task);
    if (const std::optional<Field> slide = field.find("cycloidal_slide")) {
        task.cycloidal_slide = read_sweep(*slide);
    }
    if (const std::optional<Field> zeros = field.find("dial_zeros")) {
        read_dial_zeros(*zeros, task);
    }
    read_choice(field, "minimise", objective_names, task.minimise);
    if (const std::optional<Field> length = field.find("ground_length")) {
        task.ground_length = task.linkage == Space::Planar ? length->positive_number() : length->number();
    }
    if (const std::optional<Field> twist = field.find("ground_twist")) {
        task.ground_twist = read_twist(*twist);
    }
    task.input_offset = field.optional_number("input_offset").value_or(0);
    task.symmetric = field.is_set("symmetric");
    task.whole_motion = field.is_set("whole_motion");
    task.link_choice = read_link_choice(field, task.linkage == Space::Planar, task.unknown);
    task.require = read_requirements(field, RegionForm::None, task.unknown);
    read_making(field, task.radius, task.tolerance, task.unknown);
}

void write(const FunctionTask& task, Json& object) {
    object["linkage"] = generator_names[static_cast<std::size_t>(task.linkage)];
    Json points = Json::array();
    for (const FunctionPoint& point : task.points) {
        points.push_back({{"input", tidy_degrees(point.input)}, {"output", tidy_degrees(point.output)}});
        put(points.back(), "slide", point.slide);
        put(points.back(), "rate", point.rate);
        put(points.back(), "acceleration", point.acceleration);
        put(points.back(), "weight", point.weight);
        restore(point.unknown, points.back());
    }
    object[task.formula ? "formula" : "points"] =
        task.formula ? formula_json(*task.formula) : std::move(points);
    if (task.cycloidal_slide) {
        object["cycloidal_slide"] = {task.cycloidal_slide->from, task.cycloidal_slide->to};
    }
    if (task.dial_zeros == DialZeros::Given) {
        object["dial_zeros"] = {tidy_degrees(task.input_zero), tidy_degrees(task.output_zero)};
    } else {
        object["dial_zeros"] = task.dial_zeros == DialZeros::BestFit ? "best-fit" : "best-condition";
    }
    object["minimise"] = objective_names[static_cast<std::size_t>(task.minimise)];
    put(object, "ground_length", task.ground_length);
    put_angle(object, "ground_twist", task.ground_twist);
    put(object, "input_offset", task.input_offset != 0 ? std::optional(task.input_offset) : std::nullopt);
    if (task.symmetric) {
        object["symmetric"] = true;
    }
    if (task.whole_motion) {
        object["whole_motion"] = true;
    }
    write(task.link_choice, object);
    write_requirements(task.require, RegionForm::None, object);
    write_making(task.radius, task.tolerance, object);
}

UnknownList unknown_fields_of(const FunctionTask& task) {
    return task.formula ? unknown_in(task, task.obstacles, std::span(&*task.formula, 1))
                        : unknown_in(task, task.obstacles, task.points);
}

} // namespace lw
