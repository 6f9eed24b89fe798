#include "core/dynamics/spring_fit.h"

#include "core/dynamics/several_springs.h"
#include "core/math/optimise/line_search.h"
#include "core/math/random.h"

namespace lw {
namespace {

/// An effort as it depends on one value x: rest − slope·x.
struct EffortLine {
    double rest = 0;
    double slope = 0;
};

/// The x ≥ `least` at which the largest effort is smallest. The two efforts that are largest to either side
/// of the answer close in on it, which takes only a few rounds.
Minimum least_peak(std::span<const EffortLine> lines, double least) {
    const auto worst_at = [&](double x) {
        const EffortLine worst = std::ranges::max(
            lines, {}, [&](const EffortLine& line) { return std::abs(line.rest - line.slope * x); });
        return worst.rest < worst.slope * x ? EffortLine{-worst.rest, -worst.slope} : worst;
    };
    const EffortLine steepest =
        std::ranges::max(lines, {}, [](const EffortLine& line) { return std::abs(line.slope); });
    EffortLine falling = steepest.slope > 0 ? steepest : EffortLine{-steepest.rest, -steepest.slope};
    EffortLine rising{-falling.rest, -falling.slope};
    double x = 0;
    for (std::size_t round = 0; round <= 2 * lines.size() && falling.slope > rising.slope; ++round) {
        x = (falling.rest - rising.rest) / (falling.slope - rising.slope);
        const EffortLine worst = worst_at(x);
        if (worst.rest - worst.slope * x <= (1 + 1e-12) * (falling.rest - falling.slope * x) ||
            worst.slope == 0) {
            break;
        }
        (worst.slope > 0 ? falling : rising) = worst;
    }
    x = std::max(x, least);
    return {x, worst_at(x).rest - worst_at(x).slope * x};
}

class SpringFitter {
public:
    SpringFitter(std::vector<Need> needs, double load)
        : needs_(std::move(needs)), load_(load), peak_(peak_of(needs_)) {}

    bool has_needs() const { return !needs_.empty(); }

    /// Fits the spring's numbers for its points, and returns what the search for points is to make least.
    double fit_numbers(Spring& spring) {
        constexpr double cost_of_force = 1e-3; // without it, a huge force on a tiny lever might win

        Interval lengths;
        rows_.clear();
        for (const Need& need : needs_) {
            const SpringSpan span = span_of(spring, *need.posture);
            const double lever =
                std::abs(span.rate) > 1e-10 * std::min(span.length(), 1.0) ? need.scale * span.rate : 0;
            rows_.push_back(
                {need.scale * need.effort - lever * drag_of(spring, span, need.pace), lever, span.length()});
            lengths.include(span.length());
        }
        // A spring whose length never changes has no effect to fit.
        const SpringFit fit = std::ranges::any_of(rows_, &Row::lever) ? spring.fit : SpringFit{};
        if (fit.rate && !fit.force && !fit.free_length) {
            spring.rate = least_peak(lines([&](const Row& row) {
                                         return EffortLine{row.effort - row.lever * spring.force,
                                                           row.lever * (spring.free_length - row.length)};
                                     }),
                                     0)
                              .at;
        } else if (fit.rate) {
            const auto peak_with = [&](double rate) { return fit_offset(spring, rate).value; };
            spring.rate = minimise_within(peak_with, {0, greatest_rate()}, 0).at;
        }
        if (fit.force) {
            spring.force = fit_offset(spring, spring.rate).at - spring.rate * spring.free_length;
        } else if (fit.free_length && spring.rate > 0) {
            spring.free_length = (fit_offset(spring, spring.rate).at - spring.force) / spring.rate;
        }
        double peak = 0;
        for (const Row& row : rows_) {
            peak = std::max(peak, std::abs(row.effort - row.lever * spring.push_at(row.length)));
        }
        const double force =
            std::max(std::abs(spring.push_at(lengths.low)), std::abs(spring.push_at(lengths.high)));
        // A gas strut that would have to pull, or to open too far, cannot be bought.
        const double excess = !spring.is_gas_strut() ? 0
                              : spring.force < 0
                                  ? 1
                                  : std::max(0.0, 1 - most_strut_extension * lengths.low / lengths.high);
        return peak + peak_ * (load_ > 0 ? cost_of_force * force / load_ : 0) +
               peak_ * (excess > 0 ? 10 + 100 * excess : 0);
    }

    /// Random starts, each improved by random steps that shrink. The cost has kinks, and several valleys.
    void fit_points(Spring& spring, const std::array<Polyline, 2>& regions, const std::stop_token& stop) {
        constexpr std::size_t starts = 300;
        constexpr std::size_t kept = 4;
        constexpr int steps = 500;
        Random random(1);
        Spring central = spring;
        for (std::size_t i = 0; i < 2; ++i) {
            central.ends[i].point = bounds_of(regions[i]).centre();
        }
        const auto shifted = [&](Spring tried, double reach) {
            for (std::size_t i = 0; i < 2; ++i) {
                const Box box = bounds_of(regions[i]);
                const Vec2 step{random.between(-reach, reach) * box.x.length(),
                                random.between(-reach, reach) * box.y.length()};
                tried.ends[i].point = inside(regions[i], tried.ends[i].point + step);
            }
            const double cost = fit_numbers(tried);
            return Trial{std::move(tried), cost};
        };
        // Where the designer put it is a start too, and needs no region if it has none.
        const auto has_region = [](const SpringEnd& end) { return !end.region.empty(); };
        std::vector trials{shifted(spring, 0)};
        if (Spring own = spring; std::ranges::none_of(spring.ends, has_region)) {
            const double cost = fit_numbers(own);
            trials.push_back({own, cost});
        }
        std::generate_n(std::back_inserter(trials), starts, [&] { return shifted(central, 0.5); });
        std::ranges::stable_sort(trials, {}, &Trial::cost);
        for (Trial& best : std::span(trials).first(kept)) {
            for (int step = 0; step < steps && !stop.stop_requested(); ++step) {
                if (Trial tried =
                        shifted(best.spring, 0.2 * std::pow(0.005, static_cast<double>(step) / steps));
                    tried.cost < best.cost) {
                    best = std::move(tried);
                }
            }
        }
        spring = std::ranges::min_element(trials, {}, &Trial::cost)->spring;
    }

private:
    struct Row {
        double effort;
        double lever; ///< How much of the effort a unit of push takes over.
        double length;
    };

    struct Trial {
        Spring spring;
        double cost;
    };

    static Vec2 inside(Polyline region, Vec2 point) {
        region.push_back(region.front());
        return region.size() > 3 && polygon_contains(region, point)
                   ? point
                   : nearest_on({&region, 1}, point).value_or(region.front());
    }

    std::span<const EffortLine> lines(const auto& line_of) {
        lines_.resize(rows_.size());
        std::ranges::transform(rows_, lines_.begin(), line_of);
        return lines_;
    }

    /// The offset is the push that the spring would have with no length.
    Minimum fit_offset(const Spring& spring, double rate) {
        // A force may pull, but a free length cannot be negative.
        const double least = spring.fit.force ? -HUGE_VAL : spring.force;
        return least_peak(lines([&](const Row& row) {
                              return EffortLine{row.effort + row.lever * rate * row.length, row.lever};
                          }),
                          least);
    }

    /// Beyond this, no offset makes up for the rate.
    double greatest_rate() {
        double scale = 0;
        double effort = 0;
        for (const Row& row : rows_) {
            scale = std::max(scale, std::abs(row.lever * row.length));
            effort = std::max(effort, std::abs(row.effort));
        }
        const double left = least_peak(lines([](const Row& row) {
                                           return EffortLine{row.lever * row.length, row.lever};
                                       }),
                                       -infinity)
                                .value;
        return scale > 0 ? 2 * effort / std::max(left, 1e-3 * scale) : 0;
    }

    std::vector<Need> needs_;
    double load_; ///< The weights and loads together.
    double peak_;
    std::vector<Row> rows_;
    std::vector<EffortLine> lines_;
};

SpringFitter fitter_for(Machine machine, std::size_t spring, std::span<const Posture> postures,
                        bool both_strokes, std::size_t stride) {
    machine.mechanism.springs.erase(machine.mechanism.springs.begin() + static_cast<std::ptrdiff_t>(spring));
    double load = 0;
    for (const LinkMass& body : machine.masses) {
        load += body.mass * norm(machine.mechanism.gravity);
    }
    for (const Load& one : machine.mechanism.loads) {
        load += norm(one.force);
    }
    return {needs_of(machine, postures, both_strokes, stride), load};
}

} // namespace

Polyline usual_region(const Mechanism& mechanism, const SpringEnd& end) {
    if (end.link != ground_link) {
        return convex_hull(mechanism.points_of(end.link));
    }
    Box box;
    for (const Link& link : mechanism.links) {
        box.include(bounds_of(mechanism.points_of(link.id)));
    }
    box = box.widened(norm(box.size()) / 4);
    return {box.low(), {box.x.high, box.y.low}, box.high(), {box.x.low, box.y.high}};
}

std::vector<Spring> fitted_springs(Machine machine, std::span<const Posture> postures, bool both_strokes,
                                   const std::stop_token& stop) {
    constexpr std::size_t searched_postures = 24;
    std::vector<Spring>& springs = machine.mechanism.springs;
    const auto is_fitted = [](const Spring& spring) { return spring.fit != SpringFit{}; };
    // The ends of several springs take turns.
    const int rounds = std::ranges::count_if(springs, is_fitted) > 1 ? 4 : 1;
    for (int round = 0; round < rounds; ++round) {
        if (round > 0 && !stop.stop_requested()) {
            fit_together(machine, postures, both_strokes, 1 + postures.size() / (4 * searched_postures));
        }
        for (std::size_t i = 0; i < springs.size() && !stop.stop_requested(); ++i) {
            Spring& spring = springs[i];
            SpringFitter fitter =
                fitter_for(machine, i, is_fitted(spring) ? postures : postures.first(0), both_strokes, 1);
            if (!fitter.has_needs()) {
                continue;
            }
            const auto region_of = [&](const SpringEnd& end) {
                const Polyline region =
                    end.region.empty() ? usual_region(machine.mechanism, end) : end.region;
                return region.empty() ? Polyline{end.point} : region;
            };
            if (SpringFitter coarse =
                    fitter_for(machine, i, postures, both_strokes, 1 + postures.size() / searched_postures);
                spring.fit.points && coarse.has_needs()) {
                coarse.fit_points(spring, {region_of(spring.ends[0]), region_of(spring.ends[1])}, stop);
            }
            fitter.fit_numbers(spring);
        }
    }
    return springs;
}

} // namespace lw
