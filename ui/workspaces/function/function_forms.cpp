#include "ui/workspaces/function/function_forms.h"

#include "core/math/algebra/formula.h"
#include "core/text/tr.h"
#include "render/qt_text.h"

#include <QLineEdit>

namespace lw {
namespace {

using Fields = FieldsOf<FunctionTask>;

FunctionTask& function_of(Task& task) {
    return std::get<FunctionTask>(task);
}
const FunctionTask& function_of(const Task& task) {
    return std::get<FunctionTask>(task);
}

/// The two ends of a range that may be absent. Emptying either drops it, and filling one starts it from
/// `usual`.
std::vector<FormPage::Number> optional_sweep(const auto& place, bool is_angle, Sweep usual,
                                             const QString& if_empty) {
    std::vector<FormPage::Number> ends;
    for (const auto end : {&Sweep::from, &Sweep::to}) {
        const auto get = [=](const Task& task) -> std::optional<double> {
            const std::optional<Sweep>& sweep = place(function_of(task));
            return sweep ? std::optional(is_angle ? degrees(*sweep.*end) : *sweep.*end) : std::nullopt;
        };
        const auto set = [=](Task& task, std::optional<double> value) {
            std::optional<Sweep>& sweep = place(function_of(task));
            sweep = value ? std::optional(sweep.value_or(usual)) : std::nullopt;
            if (sweep) {
                *sweep.*end = is_angle ? radians(*value) : *value;
            }
        };
        ends.push_back({get, set, if_empty});
    }
    return ends;
}

} // namespace

void turn_into_points(FunctionTask& task) {
    if (task.formula) {
        task.points = prescription_of(task).points;
        task.formula.reset();
    }
}

FormulaPage::FormulaPage(Document& document) : FormPage(document) {
    add_flag(
        tr("Use a formula instead of points"),
        [](const Task& task) { return function_of(task).formula.has_value(); },
        [](Task& task, bool on) {
            FunctionTask& function = function_of(task);
            turn_into_points(function);
            if (on) {
                function.points.clear();
                function.formula =
                    FunctionFormula{"sqrt(x)", {1, 4}, Sweep{0, radians(60)}, Sweep{0, radians(45)}};
            }
        });
    only_if(Fields::when([](const FunctionTask& task) { return task.formula.has_value(); }));
    add_text(
        tr("y ="), "formula", [](const Task& task) { return qt(function_of(task).formula->y); },
        [this](QLineEdit& edit) { take_formula(edit); });
    add_numbers(tr("Range of x"), "x",
                {Fields::number([](auto& task) -> auto& { return task.formula->x.from; }),
                 Fields::number([](auto& task) -> auto& { return task.formula->x.to; })});
    add_numbers(tr("Input, °"), "input_range",
                optional_sweep([](auto& task) -> auto& { return task.formula->input; }, true,
                               {0, radians(60)}, tr("x itself")));
    add_numbers(tr("Output, °"), "output_range",
                optional_sweep([](auto& task) -> auto& { return task.formula->output; }, true,
                               {0, radians(60)}, tr("y itself")));
    add_choice(
        tr("Spacing"), "spacing", {tr("Uniform"), tr("Chebyshev"), tr("Continuous")},
        [](const Task& task) { return static_cast<int>(function_of(task).formula->spacing); },
        [](Task& task, int index) { function_of(task).formula->spacing = static_cast<Spacing>(index); });
    only_if(Fields::when([](const FunctionTask& task) {
        return task.formula && task.formula->spacing != Spacing::Continuous;
    }));
    add_numbers(tr("Points"), "count",
                {{[](const Task& task) { return static_cast<double>(function_of(task).formula->points); },
                  [](Task& task, std::optional<double> count) {
                      function_of(task).formula->points =
                          static_cast<std::size_t>(std::max(count.value_or(0), 0.0));
                  }}});
}

/// A bad formula stays in its field to be mended, with the place of the fault selected.
void FormulaPage::take_formula(QLineEdit& edit) {
    const std::string text = edit.text().toStdString();
    if (!function_of(document().design().task).formula ||
        try_edit(tr("Formula"), [&](Task& task) { function_of(task).formula->y = text; })) {
        return;
    }
    try {
        const Formula parsed(text);
    } catch (const FormulaError& error) {
        const auto position = static_cast<qsizetype>(error.position().value_or(0));
        edit.setSelection(static_cast<int>(std::min(position, edit.text().size() - 1)), 1);
    }
}

MethodPage::MethodPage(Document& document) : FormPage(document) {
    const auto family_is = [](Space space, bool is = true) {
        return Fields::when([=](const FunctionTask& task) { return (task.linkage == space) == is; });
    };
    add_choice(
        tr("Linkage"), "family", {tr("Planar"), tr("Spherical"), tr("RCCC")},
        [](const Task& task) { return static_cast<int>(function_of(task).linkage); },
        [](Task& task, int index) {
            FunctionTask& function = function_of(task);
            function.linkage = static_cast<Space>(index);
            function.link_choice = function.linkage == Space::Planar ? function.link_choice : LinkChoice{};
            if (function.linkage == Space::Planar && function.ground_length <= 0) {
                function.ground_length.reset();
            }
        });
    add_choice(
        tr("Minimise"), "minimise", {tr("Design error"), tr("Structural error"), tr("Largest error")},
        [](const Task& task) { return static_cast<int>(function_of(task).minimise); },
        [](Task& task, int index) { function_of(task).minimise = static_cast<Objective>(index); });
    add_choice(
        tr("Dial zeros"), "dial_zeros", {tr("As given"), tr("Best condition"), tr("Best fit")},
        [](const Task& task) { return static_cast<int>(function_of(task).dial_zeros); },
        [&document](Task& task, int index) {
            // Taking the zeros over by hand starts from those that were found.
            FunctionTask& function = function_of(task);
            function.dial_zeros = static_cast<DialZeros>(index);
            const Generator found =
                function.dial_zeros == DialZeros::Given
                    ? (document.study().motion ? document.study().linkage()->relation : std::nullopt)
                          .value_or(Generator{})
                    : Generator{};
            function.input_zero = found.input_zero;
            function.output_zero = found.output_zero;
        });
    only_if(Fields::when([](const FunctionTask& task) { return task.dial_zeros == DialZeros::Given; }));
    add_numbers(tr("α and β, °"), "zero",
                {Fields::angle([](auto& task) -> auto& { return task.input_zero; }),
                 Fields::angle([](auto& task) -> auto& { return task.output_zero; })});
    const auto ground = [](auto& task) -> auto& { return task.ground_length; };
    only_if(family_is(Space::Planar));
    add_numbers(tr("Ground, %1"), "ground", {Fields::number(ground, "1")});
    only_if(family_is(Space::Planar, false));
    add_numbers(tr("Ground twist, °"), "ground_twist",
                {Fields::angle([](auto& task) -> auto& { return task.ground_twist; }, tr("free"))});
    only_if(family_is(Space::Spherical));
    add_numbers(tr("Radius, %1"), "radius",
                {Fields::number([](auto& task) -> auto& { return task.radius; })});
    only_if(family_is(Space::Spatial));
    add_numbers(tr("Ground, %1"), "skew_ground", {Fields::number(ground, tr("free"))});
    add_numbers(tr("Input offset, %1"), "input_offset",
                {Fields::number([](auto& task) -> auto& { return task.input_offset; })});
    add_numbers(
        tr("Cycloidal slide"), "cycloidal",
        optional_sweep([](auto& task) -> auto& { return task.cycloidal_slide; }, false, {0, 0}, tr("none")));
    only_if({});
    add_flag(
        tr("Input and output links alike"), [](const Task& task) { return function_of(task).symmetric; },
        [](Task& task, bool on) { function_of(task).symmetric = on; });
    add_flag(
        tr("Run the whole branch"), [](const Task& task) { return function_of(task).whole_motion; },
        [](Task& task, bool on) { function_of(task).whole_motion = on; });
}

FunctionLimitsPage::FunctionLimitsPage(Document& document) : RequirementsForm(document) {
    add_numbers(tr("Length tolerance, ±%1"), "length_tolerance",
                {Fields::number([](auto& task) -> auto& { return task.tolerance.length; }, "0")});
    only_if(Fields::when([](const FunctionTask& task) { return task.linkage != Space::Planar; }));
    add_numbers(tr("Twist tolerance, ±°"), "twist_tolerance",
                {Fields::angle([](auto& task) -> auto& { return task.tolerance.twist; }, "0")});
}

} // namespace lw
