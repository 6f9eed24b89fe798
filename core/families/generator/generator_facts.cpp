#include "core/families/generator/generator_kinematics.h"
#include "core/families/generator/sensitivity.h"
#include "core/families/generator/skew_loop.h"
#include "core/families/linkage.h"
#include "core/families/names.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

constexpr std::array<std::string_view, 4> subscripts{"₁", "₂", "₃", "₄"};

std::string length_text(double length, const Generator& generator, Unit unit) {
    return format_length(length, unit, decimals_for(size_of(generator) / 4, 5));
}

void add_sensitivities(const Generator& generator, const Sensitivity& rates, FactList& facts) {
    for (std::size_t i = 0; i < each_link.size(); ++i) {
        const bool planar = generator.space == Space::Planar;
        const double rate =
            planar ? degrees(rates.output.lengths.*each_link[i]) : rates.output.twists.*each_link[i];
        facts.add(fmt::format("∂φ / ∂ {}", link_words(link_names[i])),
                  fmt::format("{}°/{}", format_decimal(rate, 4), planar ? symbol(facts.unit) : "°"));
    }
    for (std::size_t i = 0; i < each_link.size() && generator.space == Space::Spatial; ++i) {
        facts.add(tr("∂ slide / ∂ a{}", subscripts[i]), format_decimal(rates.slide.lengths.*each_link[i], 4));
        facts.add(tr("∂ slide / ∂ α{}", subscripts[i]),
                  fmt::format("{} {}/°", format_decimal(radians(rates.slide.twists.*each_link[i]), 4),
                              symbol(facts.unit)));
    }
}

} // namespace

void add_lengths(const Generator& generator, FactList& facts) {
    const std::array link_titles{tr("Ground"), tr("Input link"), tr("Coupler"), tr("Output link")};
    for (std::size_t i = 0; i < each_link.size(); ++i) {
        const std::string length = length_text(generator.lengths.*each_link[i], generator, facts.unit);
        const std::string twist = format_angle(generator.twists.*each_link[i], 3);
        const std::array texts{generator.lengths.*each_link[i] < 0 ? tr("{} (reversed)", length) : length,
                               twist, fmt::format("{}, {}", length, twist)};
        facts.add(std::string(link_titles[i]), texts[static_cast<std::size_t>(generator.space)]);
    }
    if (generator.space == Space::Spatial) {
        facts.add(tr("Input offset"), length_text(generator.input_offset, generator, facts.unit));
    }
}

void add_posture(const Generator& generator, double input, double output, FactList& facts) {
    if (generator.input_zero != 0 || generator.output_zero != 0) {
        facts.add(tr("Link angles ψ, φ"), format_angle(wrap_near(input + generator.input_zero), 2) + ", " +
                                              format_angle(wrap_near(output + generator.output_zero), 2));
    }
    const std::optional<Sensitivity> rates = sensitivity_at(generator, input, output);
    if (generator.space != Space::Planar) {
        const GeneratorKinematics kinematics(generator);
        const bool slides = generator.space == Space::Spatial && rates;
        const std::array joints =
            SkewLoop(generator, input, {output, slides ? kinematics.slide_at(input, output) : 0})
                .joint_variables();
        for (std::size_t i = 0; i < joints.size(); ++i) {
            facts.add(slides ? tr("Joint θ{0}, d{0}", subscripts[i]) : tr("Joint θ{}", subscripts[i]),
                      format_angle(joints[i].primal, 2) +
                          (slides ? ", " + length_text(joints[i].dual, generator, facts.unit) : ""));
        }
        if (slides) {
            const Dual transmission = kinematics.transmission_at(input);
            facts.add(tr("Dual transmission"), format_angle(transmission.primal, 2) + ", " +
                                                   length_text(transmission.dual, generator, facts.unit));
        }
    }
    if (rates) {
        add_sensitivities(generator, *rates, facts);
    }
}

std::string title_of(const Generator& generator, const Linkage& linkage) {
    const std::string name = class_words(linkage.type);
    return generator.space == Space::Planar    ? capitalised(name)
           : generator.space == Space::Spatial ? tr("RCCC {}", name)
                                               : tr("Spherical {}", name);
}

void add_dimensions(const Generator& generator, const Linkage& /*linkage*/, FactList& facts) {
    add_lengths(generator, facts);
}

} // namespace lw
