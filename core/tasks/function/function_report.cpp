#include "core/families/generator/io_equation.h"
#include "core/report/linkage_result.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

namespace lw {
namespace {

Json generator_json(const Linkage& linkage, const FunctionFit& fit) {
    Json object = shape_json(linkage.shape);
    if (const std::optional<Generator>& generator = linkage.relation) {
        const Parameters<Dual> all = parameters_of(*generator);
        const std::span k(all.data(), parameter_count(generator->space));
        object["k"] = list_of(k, [](Dual value) { return value.primal; });
        if (generator->space == Space::Spatial) {
            object["k_dual"] = list_of(k, [](Dual value) { return value.dual; });
        }
        object["condition"] = fit.condition;
        object["design_error"] = fit.design_error;
    }
    if (fit.range_error) {
        object["range_error"] = to_json(*fit.range_error, degrees(1));
    }
    if (fit.slide_error) {
        object["slide_error"] = to_json(*fit.slide_error);
    }
    if (fit.rate_error) {
        object["rate_error"] = to_json(*fit.rate_error);
    }
    return object;
}

void add_errors(Plot& plot, const Motion& motion, const Prescription& wanted) {
    const auto errors_at = [&](const std::vector<FunctionPoint>& points) {
        std::vector<PlotMark> marks;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (motion.shown_branch().inputs.contains(points[i].input)) {
                const double error = wrap_near(motion.at(points[i].input).output - points[i].output);
                marks.push_back(
                    {{degrees(points[i].input), degrees(error)}, i, points[i].weight.value_or(1)});
            }
        }
        return marks;
    };
    plot.marks = errors_at(wanted.points);
    Polyline line;
    for (const PlotMark& mark : wanted.curve.empty() ? plot.marks : errors_at(wanted.curve)) {
        line.push_back(mark.at);
    }
    std::stable_sort(line.begin(), line.end(), [](Vec2 a, Vec2 b) { return a.x < b.x; });
    if (!line.empty()) {
        plot.lines = {std::move(line)};
    }
}

void add_prescribed(Plot& plot, Quantity quantity, const Prescription& wanted) {
    const auto value = [&](const FunctionPoint& point) {
        return quantity == Quantity::Slide ? point.slide : degrees(point.output);
    };
    plot.marks_are_the_task = true;
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        if (const std::optional<double> y = value(wanted.points[i])) {
            plot.marks.push_back(
                {{degrees(wanted.points[i].input), *y}, i, wanted.points[i].weight.value_or(1)});
        }
    }
    for (const FunctionPoint& point : wanted.curve) {
        if (const std::optional<double> y = value(point)) {
            plot.target.push_back({degrees(point.input), *y});
        }
    }
}

/// Where the dials read zero.
SheetTable dial_table(const Generator& generator) {
    const auto link_angle = [&](double zero, double length) {
        return format_angle(wrap_from(zero + (generator.space == Space::Planar && length < 0 ? pi : 0), 0),
                            3);
    };
    return {tr("Dials"),
            {{tr("link"), tr("link angle at dial reading 0")},
             {tr("input"), link_angle(generator.input_zero, generator.lengths.input)},
             {tr("output"), link_angle(generator.output_zero, generator.lengths.output)}}};
}

class FunctionReport final : public TaskReport {
public:
    FunctionReport(const FunctionTask& task, const Solved& solved) : TaskReport(solved), task_(task) {}

    void add_result(Json& result) const override {
        const auto& details = solved().solution.get<FunctionDetails>();
        add_linkages(
            [](const Linkage& linkage) {
                return generator_json(linkage, linkage.fit.value_or(FunctionFit{}));
            },
            result);
        result["points"] = list_of(details.wanted.points, [](const FunctionPoint& point) {
            Json object{{"input", tidy_degrees(point.input)}, {"output", tidy_degrees(point.output)}};
            put(object, "slide", point.slide);
            return object;
        });
    }

    std::string text() const override { return linkages_text(); }

    Derivation derivation() const override {
        const auto& details = solved().solution.get<FunctionDetails>();
        const Space space = task_.linkage;
        const Generator generator =
            (solved().linkage() != nullptr ? solved().linkage()->relation : std::nullopt)
                .value_or(Generator{.input_zero = task_.input_zero, .output_zero = task_.output_zero});
        const std::size_t count = parameter_count(space);
        Matrix matrix{count + 1};
        for (const FunctionPoint& point : details.wanted.points) {
            const IoTerms<double> terms = io_terms(space, trig(point.input + generator.input_zero),
                                                   trig(point.output + generator.output_zero));
            matrix.entries.insert(matrix.entries.end(), terms.left.begin(),
                                  terms.left.begin() + static_cast<std::ptrdiff_t>(count));
            matrix.entries.push_back(terms.right);
        }
        std::vector<std::string> heading{tr("point"), "k₁", "k₂", "k₃", "k₄"};
        heading.resize(count + 1);
        heading.push_back(tr("right side"));
        Derivation steps{
            {tr("Freudenstein's equation"),
             {Prose{tr("The input angle ψ and the output angle φ of a four-bar obey")}, freudenstein(space),
              Prose{tr("With the dial zeros {} and {}, each point gives one row, which is linear in the "
                       "parameters k.",
                       format_angle(generator.input_zero, 2), format_angle(generator.output_zero, 2))},
              figures_of(matrix, heading, 1)}}};
        if (const Linkage* linkage = solved().linkage(); linkage != nullptr && linkage->fit) {
            steps.front().say(
                tr("Including weights, rates and any relations between the parameters k, the condition "
                   "number is {}. The rms residual of these equations is {}: this is the design error. The "
                   "rms error of the output is {}: this is the structural error.",
                   condition_text(linkage->fit->condition), format_number(linkage->fit->design_error, 3),
                   format_number(degrees(linkage->error.rms), 3) + "°"));
            steps.push_back(parameters_step(generator));
        }
        return steps;
    }

    std::vector<SheetTable> tables(int /*decimals*/) const override {
        const Linkage* linkage = solved().linkage();
        if (linkage == nullptr) {
            return {};
        }
        SheetTable points{tr("Points"), {{tr("point"), tr("input"), tr("output"), tr("error")}}};
        for (const Visit& visit : linkage->verdict.visits) {
            points.rows.push_back({std::to_string(points.rows.size()), format_angle(visit.input, 2),
                                   format_angle(visit.output, 2), format_angle(visit.error, 4)});
        }
        return {linkage->relation ? dial_table(*linkage->relation) : SheetTable{}, points};
    }

    std::vector<Quantity> charts() const override {
        return chart_list({{Quantity::Transmission, true},
                           {Quantity::Slide, task_.linkage == Space::Spatial},
                           {Quantity::Error, true}});
    }

    void add_to(Plot& plot, Quantity quantity) const override {
        const auto* details = solved().solution.find<FunctionDetails>();
        if (details != nullptr && (quantity == Quantity::Output || quantity == Quantity::Slide)) {
            add_prescribed(plot, quantity, details->wanted);
        } else if (quantity == Quantity::Error) {
            plot.y = {tr("Structural error"), "°"};
            plot.symbol = "Δφ";
            if (details != nullptr && solved().motion) {
                add_errors(plot, *solved().motion, details->wanted);
            }
        }
        add_band(plot, quantity, task_.tolerance);
    }

private:
    const FunctionTask& task_;
};

} // namespace

std::unique_ptr<TaskReport> report_of(const FunctionTask& task, const Solved& solved) {
    return std::make_unique<FunctionReport>(task, solved);
}

} // namespace lw
