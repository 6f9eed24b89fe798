#include "core/tasks/function/function_task.h"

#include "core/format/limits.h"
#include "core/math/algebra/formula.h"
#include "core/text/tr.h"

#include <map>
#include <tuple>

namespace lw {
namespace {

constexpr int curve_steps = 128;

class Sampler {
public:
    explicit Sampler(const FunctionFormula& formula) : formula_(formula), f_(formula.y) {
        if (formula.x.from == formula.x.to || (formula.input && formula.input->from == formula.input->to)) {
            throw FormulaError(
                tr("the range of x and the range of the input must each have two different ends"),
                std::nullopt);
        }
        const Interval values = f_.values_over(formula.x.interval());
        ends_ = {f_(formula.x.from), f_(formula.x.to)};
        // A function that ends where it began is scaled from there to its farthest value.
        if (std::abs(ends_.to - ends_.from) <= 1e-9 * values.length()) {
            ends_.to = values.high - ends_.from >= ends_.from - values.low ? values.high : values.low;
        }
        if (formula.output && ends_.from == ends_.to) {
            throw FormulaError(tr("the formula is constant, so it cannot be scaled onto the output's range"),
                               std::nullopt);
        }
    }

    FunctionPoint at(double fraction) const {
        const double x = formula_.x.at(fraction);
        const double y = f_(x);
        const double output =
            formula_.output ? formula_.output->at((y - ends_.from) / (ends_.to - ends_.from)) : radians(y);
        if (!(std::abs(degrees(output)) <= limits::largest_number)) {
            throw FormulaError(tr("the formula's values are too large for an angle"), std::nullopt);
        }
        return {formula_.input ? formula_.input->at(fraction) : radians(x), output};
    }

private:
    const FunctionFormula& formula_;
    Formula f_;
    Sweep ends_;
};

Prescription sample(const FunctionFormula& formula) {
    const Sampler sampler(formula);
    Prescription wanted;
    for (int i = 0; i <= curve_steps; ++i) {
        wanted.curve.push_back(sampler.at(static_cast<double>(i) / curve_steps));
    }
    if (formula.spacing == Spacing::Continuous) {
        // Simpson's weights make the sum of squares an integral.
        wanted.points = wanted.curve;
        for (int i = 0; i <= curve_steps; ++i) {
            wanted.points[i].weight = (i == 0 || i == curve_steps ? 1 : 2 + 2 * (i % 2)) / 3.0;
        }
        return wanted;
    }
    const auto count = static_cast<double>(formula.points);
    for (std::size_t index = 0; index < formula.points; ++index) {
        const auto i = static_cast<double>(index);
        const bool uniform = formula.spacing == Spacing::Uniform && count > 1;
        wanted.points.push_back(
            sampler.at(uniform ? i / (count - 1) : (1 - std::cos(pi * (i + 0.5) / count)) / 2));
    }
    return wanted;
}

} // namespace

std::vector<FunctionPoint> Prescription::distinct_points() const {
    std::vector<FunctionPoint> distinct;
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < points.size(); ++i) {
        places.push_back(distinct.size());
        if (is_repeat(i)) {
            std::optional<double>& weight = distinct[places[first_use[i]]].weight;
            weight = std::max(weight.value_or(1), points[i].weight.value_or(1));
        } else {
            distinct.push_back(points[i]);
        }
    }
    return distinct;
}

Prescription prescription_of(const FunctionTask& task) {
    Prescription wanted = task.formula ? sample(*task.formula) : Prescription{task.points};
    Interval all;
    for (const FunctionPoint& point : task.formula ? wanted.curve : wanted.points) {
        all.include(point.input);
        if (point.counts()) {
            wanted.inputs.include(point.input);
        }
    }
    wanted.inputs = wanted.inputs.empty() ? all : wanted.inputs;
    for (std::vector<FunctionPoint>* points : {&wanted.points, &wanted.curve}) {
        for (FunctionPoint& point : *points) {
            if (task.linkage != Space::Spatial) {
                point.slide.reset();
            } else if (task.cycloidal_slide) {
                const double t = all.fraction_of(point.input);
                point.slide = task.cycloidal_slide->at(t - std::sin(full_turn * t) / full_turn);
            }
        }
    }
    const auto key_of = [](const FunctionPoint& point) {
        return std::tie(point.input, point.output, point.slide, point.rate, point.acceleration);
    };
    std::map<decltype(key_of({})), std::size_t> seen;
    for (std::size_t i = 0; i < wanted.points.size() && !task.formula; ++i) {
        wanted.first_use.push_back(seen.emplace(key_of(wanted.points[i]), i).first->second);
    }
    return wanted;
}

void scale(FunctionTask& task, double factor) {
    if (task.linkage == Space::Planar) {
        task.ground_length = task.ground_length.value_or(1);
    }
    for (std::optional<double>* length : {&task.ground_length, &task.require.max_length}) {
        if (*length) {
            **length *= factor;
        }
    }
    scale(task.link_choice, factor);
    for (double* length : {&task.input_offset, &task.radius, &task.tolerance.length}) {
        *length *= factor;
    }
    if (task.cycloidal_slide) {
        task.cycloidal_slide = {factor * task.cycloidal_slide->from, factor * task.cycloidal_slide->to};
    }
    for (FunctionPoint& point : task.points) {
        if (point.slide) {
            *point.slide *= factor;
        }
    }
}

TaskTraits traits_of(const FunctionTask& task) {
    return {.space = task.linkage,
            .overlays = linkage_overlays({&Overlays::dials}),
            .trace = {.whole_motion = task.whole_motion},
            .margin = task.linkage == Space::Planar ? std::optional(72) : std::nullopt};
}

Importance importance_of(const FunctionTask& task, std::size_t index) {
    return {task.formula ? std::nullopt : task.points[index].weight};
}

} // namespace lw
