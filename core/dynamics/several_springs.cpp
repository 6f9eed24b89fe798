#include "core/dynamics/several_springs.h"

#include "core/math/algebra/pivoted_lu.h"
#include "core/math/optimise/least_squares.h"
#include "core/mechanism/elements/contact.h"

#include <numeric>
#include <utility>

namespace lw {
namespace {

/// A number of a spring on which the efforts depend linearly. The preload is the rate times the free length.
struct Unknown {
    enum class Kind { Force, Preload, Rate };
    std::size_t spring;
    Kind kind;

    /// What a unit more of it adds to the push.
    double push_at(const Spring& own, double length) const {
        return kind != Kind::Rate ? 1
                                  : (own.fit.free_length && !own.fit.force ? 0 : own.free_length) - length;
    }
};

std::vector<Unknown> unknowns_of(const std::vector<Spring>& springs) {
    using enum Unknown::Kind;
    std::vector<Unknown> unknowns;
    for (std::size_t i = 0; i < springs.size(); ++i) {
        const SpringFit& fit = springs[i].fit;
        if (fit.force || (fit.free_length && (fit.rate || springs[i].rate > 0))) {
            unknowns.push_back({i, fit.force ? Force : Preload});
        }
        if (fit.rate) {
            unknowns.push_back({i, Rate});
        }
    }
    return unknowns;
}

/// The changes of the unknowns for the least peak, by Lawson's reweighting.
std::vector<double> least_peak_changes(std::span<const Need> needs, const std::vector<Spring>& springs,
                                       std::span<const Unknown> unknowns) {
    constexpr int rounds = 150;
    Matrix slopes{unknowns.size()};
    for (const Need& need : needs) {
        for (const Unknown& unknown : unknowns) {
            const SpringSpan span = span_of(springs[unknown.spring], *need.posture);
            slopes.entries.push_back(need.scale * span.rate *
                                     unknown.push_at(springs[unknown.spring], span.length()));
        }
    }
    std::vector<double> weights(needs.size(), 1);
    std::vector<double> changes;
    for (int round = 0; round < rounds && largest_magnitude(weights) > 0; ++round) {
        const double heaviest = largest_magnitude(weights);
        Matrix weighted = slopes;
        std::vector<double> efforts;
        for (std::size_t i = 0; i < needs.size(); ++i) {
            const double root = std::sqrt(weights[i] /= heaviest);
            std::ranges::transform(slopes.row(i), weighted.row(i).begin(),
                                   [&](double slope) { return root * slope; });
            efforts.push_back(root * needs[i].scale * needs[i].effort);
        }
        changes = fit_linear(weighted, efforts).solution;
        for (std::size_t i = 0; i < needs.size(); ++i) {
            weights[i] *=
                std::abs(needs[i].scale * needs[i].effort -
                         std::inner_product(changes.begin(), changes.end(), slopes.row(i).begin(), 0.0));
        }
    }
    return changes;
}

} // namespace

std::vector<Need> needs_of(const Machine& machine, std::span<const Posture> postures, bool both_strokes,
                           std::size_t stride) {
    std::vector<Need> needs;
    for (std::size_t i = 0; i < postures.size(); ++i) {
        const Posture& posture = postures[i];
        const double rate = !posture.rates               ? 0
                            : machine.is_moved_by_hand() ? rate_of(*machine.mechanism.hand, posture)
                                                         : 1;
        for (const Stroke stroke : {Stroke::Forward, Stroke::Return}) {
            if (rate != 0 && (i % stride == 0 || i + 1 == postures.size()) &&
                (stroke == Stroke::Forward || both_strokes)) {
                needs.push_back({&posture, machine.pace_of(stroke),
                                 machine.effort(posture, machine.pace_of(stroke)), 1 / rate});
            }
        }
    }
    return needs;
}

double peak_of(std::span<const Need> needs) {
    double peak = 0;
    for (const Need& need : needs) {
        peak = std::max(peak, std::abs(need.scale * need.effort));
    }
    return peak;
}

void fit_together(Machine& machine, std::span<const Posture> postures, bool both_strokes,
                  std::size_t stride) {
    using enum Unknown::Kind;
    std::vector<Unknown> unknowns = unknowns_of(machine.mechanism.springs);
    Machine tried = machine;
    for (std::size_t before = SIZE_MAX;
         !unknowns.empty() && std::exchange(before, unknowns.size()) != unknowns.size();) {
        std::vector<Spring>& springs = tried.mechanism.springs;
        const std::vector<Need> needs = needs_of(tried, postures, both_strokes, stride);
        const std::vector<double> changes = least_peak_changes(needs, springs, unknowns);
        std::vector<double> preloads;
        std::ranges::transform(springs, std::back_inserter(preloads),
                               [](const Spring& spring) { return spring.rate * spring.free_length; });
        std::vector<Unknown> still_free;
        for (std::size_t k = 0; k < changes.size(); ++k) {
            const auto [index, kind] = unknowns[k];
            double& value = kind == Force  ? springs[index].force
                            : kind == Rate ? springs[index].rate
                                           : preloads[index];
            value += changes[k];
            if (kind == Force || value >= 0) {
                still_free.push_back(unknowns[k]);
            } else {
                value = 0;
            }
        }
        for (std::size_t i = 0; i < springs.size(); ++i) {
            if (Spring& spring = springs[i]; spring.fit.free_length && !spring.fit.force && spring.rate > 0) {
                spring.free_length = preloads[i] / spring.rate;
            }
        }
        unknowns = std::move(still_free);
    }
    if (peak_of(needs_of(tried, postures, both_strokes, 1)) <
        peak_of(needs_of(machine, postures, both_strokes, 1))) {
        machine.mechanism.springs.swap(tried.mechanism.springs);
    }
}

} // namespace lw
