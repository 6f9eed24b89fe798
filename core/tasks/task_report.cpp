#include "core/tasks/task_report.h"

#include "core/families/generator/sensitivity.h"
#include "core/report/linkage_result.h"

namespace lw {

void TaskReport::add_linkages(const std::function<Json(const Linkage&)>& own, Json& result) const {
    const Solution& solution = solved_.solution;
    result["linkages"] = list_of(solution.linkages, [&](const Linkage& linkage) {
        Json object = own(linkage);
        add_verdict(linkage, object);
        add_mechanism(linkage, object);
        return object;
    });
    if (solution.chosen) {
        result["chosen"] = *solution.chosen;
        result["proposed"] = *solution.proposed;
    }
}

std::string TaskReport::linkages_text() const {
    const Solution& solution = solved_.solution;
    std::string text;
    for (std::size_t i = 0; i < solution.linkages.size(); ++i) {
        text += fmt::format("\nLinkage {} of {}: {}{}\n{}", i + 1, solution.linkages.size(),
                            title(solution.linkages[i]), solution.chosen == i ? " (chosen)" : "",
                            facts_text(solution.linkages[i], solution.size, solved_.unit));
    }
    return text;
}

std::vector<Quantity> TaskReport::chart_list(std::initializer_list<std::pair<Quantity, bool>> all) {
    std::vector<Quantity> list;
    for (const auto& [quantity, applies] : all) {
        list.resize(list.size() + (applies ? 1 : 0), quantity);
    }
    return list;
}

void TaskReport::add_band(Plot& plot, Quantity quantity, const Tolerance& tolerance) const {
    const std::optional<Generator> generator = solved_.motion ? solved_.linkage()->relation : std::nullopt;
    if (!generator || tolerance == Tolerance{} ||
        (quantity != Quantity::Error && quantity != Quantity::Slide)) {
        return;
    }
    const std::vector<Posture>& samples = solved_.motion->shown_run().samples;
    for (std::size_t i = 0; i < samples.size(); i += 3) {
        const double x = degrees(samples[i].input);
        const std::optional<double> y = plot.lines.empty() ? 0 : interpolated(plot, x);
        if (const std::optional<Sensitivity> rates =
                y ? sensitivity_at(*generator, samples[i].input, samples[i].output) : std::nullopt) {
            plot.band.push_back({{x, *y},
                                 quantity == Quantity::Slide
                                     ? worst_case(rates->slide, tolerance)
                                     : degrees(worst_case(rates->output, tolerance))});
        }
    }
}

} // namespace lw
