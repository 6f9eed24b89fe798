#include "core/families/generator/describe_generator.h"

#include "core/families/generator/generator_kinematics.h"
#include "core/families/generator/sensitivity.h"
#include "core/families/generator/skew_loop.h"
#include "core/format/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

constexpr std::array<std::string_view, 4> subscripts{"₁", "₂", "₃", "₄"};

std::string length_text(double length, const Generator& generator, Unit unit) {
    return format_travel(length, Travel::Slide, unit, decimals_for(size_of(generator) / 4, 5));
}

void add_sensitivities(const Generator& generator, const Sensitivity& rates, Unit unit,
                       std::vector<Fact>& facts) {
    for (std::size_t i = 0; i < each_link.size(); ++i) {
        const bool planar = generator.space == Space::Planar;
        const double rate =
            planar ? degrees(rates.output.lengths.*each_link[i]) : rates.output.twists.*each_link[i];
        facts.push_back({fmt::format("∂φ / ∂ {}", link_words(link_names[i])),
                         fmt::format("{}°/{}", format_decimal(rate, 4), planar ? symbol(unit) : "°")});
    }
    for (std::size_t i = 0; i < each_link.size() && generator.space == Space::Spatial; ++i) {
        facts.push_back(
            {tr("∂ slide / ∂ a{}", subscripts[i]), format_decimal(rates.slide.lengths.*each_link[i], 4)});
        facts.push_back({tr("∂ slide / ∂ α{}", subscripts[i]),
                         fmt::format("{} {}/°", format_decimal(radians(rates.slide.twists.*each_link[i]), 4),
                                     symbol(unit))});
    }
}

} // namespace

std::string format_error(double angle) {
    return (angle < 1e-9 ? "0" : format_number(degrees(angle), 3)) + "°";
}

std::vector<Fact> dimension_facts(const Generator& generator, Unit unit) {
    const std::array link_titles{tr("Ground"), tr("Input link"), tr("Coupler"), tr("Output link")};
    std::vector<Fact> facts;
    for (std::size_t i = 0; i < each_link.size(); ++i) {
        const std::string length = length_text(generator.lengths.*each_link[i], generator, unit);
        const std::string twist = format_angle(generator.twists.*each_link[i], 3);
        const std::array texts{generator.lengths.*each_link[i] < 0 ? tr("{} (reversed)", length) : length,
                               twist, fmt::format("{}, {}", length, twist)};
        facts.push_back({std::string(link_titles[i]), texts[static_cast<std::size_t>(generator.space)]});
    }
    if (generator.space == Space::Spatial) {
        facts.push_back({tr("Input offset"), length_text(generator.input_offset, generator, unit)});
    }
    return facts;
}

std::vector<Fact> fit_facts(const Linkage& linkage, const FunctionFit& fit, Unit unit) {
    const Generator& generator = *linkage.generator();
    std::vector<Fact> facts{{tr("Dial zeros α, β"), format_angle(generator.input_zero, 3) + ", " +
                                                        format_angle(generator.output_zero, 3)},
                            {tr("Error: rms, largest"),
                             format_error(linkage.error.rms) + ", " + format_error(linkage.error.max)}};
    if (fit.range_error) {
        facts.push_back({tr("Over the whole range"),
                         format_error(fit.range_error->rms) + ", " + format_error(fit.range_error->max)});
    }
    if (fit.slide_error) {
        const int decimals = decimals_for(size_of(generator), 5);
        facts.push_back(
            {tr("Slide error"), format_decimal(fit.slide_error->rms, decimals) + ", " +
                                    format_travel(fit.slide_error->max, Travel::Slide, unit, decimals)});
    }
    if (fit.rate_error) {
        facts.push_back({tr("Largest rate error"), format_decimal(fit.rate_error->max, 6) + " rad/rad"});
    }
    facts.push_back(
        {tr("Design error"), fit.design_error < 1e-11 ? "0" : format_number(fit.design_error, 3)});
    facts.push_back({tr("Condition number"),
                     std::isfinite(fit.condition) ? format_number(fit.condition, 4) : tr("singular")});
    const Parameters<double> k = primal_parts(parameters_of(generator));
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < parameter_count(generator.space); ++i) {
        texts.push_back(format_decimal(k[i], 4));
    }
    facts.push_back({tr("Parameters k"), fmt::format("{}", fmt::join(texts, ", "))});
    return facts;
}

std::vector<Fact> posture_facts(const Generator& generator, double input, double output, Unit unit) {
    std::vector<Fact> facts;
    if (generator.input_zero != 0 || generator.output_zero != 0) {
        facts.push_back(
            {tr("Link angles ψ, φ"), format_angle(wrap_near(input + generator.input_zero), 2) + ", " +
                                         format_angle(wrap_near(output + generator.output_zero), 2)});
    }
    const std::optional<Sensitivity> rates = sensitivity_at(generator, input, output);
    if (generator.space != Space::Planar) {
        const GeneratorKinematics kinematics(generator);
        const bool slides = generator.space == Space::Spatial && rates;
        const std::array joints =
            SkewLoop(generator, input, {output, slides ? kinematics.slide_at(input, output) : 0})
                .joint_variables();
        for (std::size_t i = 0; i < joints.size(); ++i) {
            facts.push_back({slides ? tr("Joint θ{0}, d{0}", subscripts[i]) : tr("Joint θ{}", subscripts[i]),
                             format_angle(joints[i].primal, 2) +
                                 (slides ? ", " + length_text(joints[i].dual, generator, unit) : "")});
        }
        if (slides) {
            const Dual transmission = kinematics.transmission_at(input);
            facts.push_back({tr("Dual transmission"), format_angle(transmission.primal, 2) + ", " +
                                                          length_text(transmission.dual, generator, unit)});
        }
    }
    if (rates) {
        add_sensitivities(generator, *rates, unit, facts);
    }
    return facts;
}

} // namespace lw
