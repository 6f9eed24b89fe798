#include "core/mechanism/chain/driven_chain.h"

#include "core/math/tolerances.h"

#include <numeric>

namespace lw {
namespace {

double widest(const std::vector<Twist>& gaps) {
    double square = 0;
    for (const Twist& gap : gaps) {
        square += dot(gap, gap);
    }
    return std::sqrt(square);
}

} // namespace

DrivenChain::DrivenChain(const Chain& chain, std::vector<std::size_t> driver_columns)
    : chain_(chain), drivers_(std::move(driver_columns)), driver_velocity_(chain.freedoms()),
      driver_acceleration_(chain.freedoms()), place_in_block_(chain.freedoms()),
      by_loop_(chain.loops().size()), step_(chain.freedoms()),
      right_(chain.loops().size() * chain.rows_per_loop()), solved_(chain.freedoms()) {
    for (const std::size_t column : drivers_) {
        place_in_block_[column] = in_no_block;
        driver_velocity_[column] = 1;
    }
    std::vector<std::size_t> leaders(chain.freedoms());
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leader = [&](std::size_t column) {
        while (leaders[column] != column) {
            column = leaders[column];
        }
        return column;
    };
    const auto first_unknown = [&](const Chain::Loop& loop) {
        return std::ranges::find_if(loop.terms,
                                    [&](const Chain::Term& term) { return !is_driven(term.column); });
    };
    for (const Chain::Loop& loop : chain.loops()) {
        for (const Chain::Term& term : loop.terms) {
            if (!is_driven(term.column)) {
                leaders[leader(term.column)] = leader(first_unknown(loop)->column);
            }
        }
    }
    std::vector<std::size_t> block_of(chain.freedoms());
    for (std::size_t column = 0; column < chain.freedoms(); ++column) {
        if (!is_driven(column) && leaders[column] == column) {
            block_of[column] = blocks_.size();
            blocks_.emplace_back();
        }
    }
    for (std::size_t column = 0; column < chain.freedoms(); ++column) {
        if (!is_driven(column)) {
            Block& block = blocks_[block_of[leader(column)]];
            place_in_block_[column] = block.columns.size();
            block.columns.push_back(column);
        }
    }
    for (std::size_t i = 0; i < chain.loops().size(); ++i) {
        if (const auto term = first_unknown(chain.loops()[i]); term != chain.loops()[i].terms.end()) {
            blocks_[block_of[leader(term->column)]].loops.push_back(i);
        }
    }
    for (Block& block : blocks_) {
        block.rank = block.columns.size();
        block.matrix = {block.rank,
                        std::vector<double>(block.rank * block.loops.size() * chain.rows_per_loop())};
    }
}

void DrivenChain::set_rates(std::size_t driver, double velocity, double acceleration) {
    driver_velocity_[drivers_[driver]] = velocity;
    driver_acceleration_[drivers_[driver]] = acceleration;
}

std::size_t DrivenChain::learn_ranks(const Configuration& configuration, double least_pivot) {
    for (Block& block : blocks_) {
        block.rank = block.columns.size();
    }
    chain_.place(configuration, placement_);
    factor(least_pivot);
    std::size_t open = 0;
    for (Block& block : blocks_) {
        block.rank = block.lu.rank();
        open += block.columns.size() - block.rank;
    }
    return open;
}

std::vector<std::size_t> DrivenChain::ranks() const {
    std::vector<std::size_t> ranks;
    std::transform(blocks_.begin(), blocks_.end(), std::back_inserter(ranks),
                   [](const Block& block) { return block.rank; });
    return ranks;
}

void DrivenChain::set_ranks(const std::vector<std::size_t>& ranks) {
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
        blocks_[i].rank = ranks[i];
    }
}

std::vector<double> DrivenChain::log_volumes() const {
    std::vector<double> volumes;
    std::transform(blocks_.begin(), blocks_.end(), std::back_inserter(volumes),
                   [](const Block& block) { return block.lu.log_volume(); });
    return volumes;
}

void DrivenChain::factor(double least_pivot) {
    for (Block& block : blocks_) {
        for (std::size_t i = 0; i < block.loops.size(); ++i) {
            double* rows = block.matrix.row(i * chain_.rows_per_loop()).data();
            for (const Chain::Term& term : chain_.loops()[block.loops[i]].terms) {
                if (!is_driven(term.column)) {
                    chain_.write_rows(term.sign * placement_.screws[term.screw],
                                      rows + place_in_block_[term.column], block.columns.size());
                }
            }
        }
        block.lu.factor(block.matrix, least_pivot, block.rank);
    }
}

void DrivenChain::cancel(const std::vector<Twist>& by_loop, std::vector<double>& result) {
    result.assign(chain_.freedoms(), 0);
    for (Block& block : blocks_) {
        for (std::size_t i = 0; i < block.loops.size(); ++i) {
            chain_.write_rows(by_loop[block.loops[i]], &right_[i * chain_.rows_per_loop()]);
        }
        block.lu.solve({right_.data(), block.matrix.rows()}, {solved_.data(), block.columns.size()});
        for (std::size_t i = 0; i < block.columns.size(); ++i) {
            result[block.columns[i]] = -solved_[i];
        }
    }
}

void DrivenChain::predict(const ChainState& from, double input, ChainState& state) {
    const double h = input - from.input;
    for (std::size_t k = 0; k < step_.size(); ++k) {
        step_[k] = h * (from.velocity[k] + h / 2 * from.acceleration[k]);
    }
    state.input = input;
    state.at = from.at;
    chain_.advance(state.at, step_);
}

void DrivenChain::interpolate(const ChainState& low, const ChainState& high, double input,
                              ChainState& state) {
    const double h = high.input - low.input;
    const double t = (input - low.input) / h;
    const double u = 1 - t;
    for (std::size_t k = 0; k < step_.size(); ++k) {
        const double rise = high.at.travel[k] - low.at.travel[k];
        step_[k] = u * u * u * t * h * (low.velocity[k] * (1 + 3 * t) + low.acceleration[k] * h * t / 2) +
                   t * t * t *
                       (rise * (1 + 3 * u + 6 * u * u) -
                        u * h * (high.velocity[k] * (1 + 3 * u) - high.acceleration[k] * h * u / 2));
    }
    step_[drivers_.front()] = input - low.input;
    state.input = input;
    state.at = low.at;
    chain_.advance(state.at, step_);
}

bool DrivenChain::correct(ChainState& state, double close_enough) {
    constexpr int most_rounds = 12;
    // After so short a step the factors still hold, and the next would be lost in rounding.
    constexpr double settled = 1e-9;
    double last_step = HUGE_VAL;
    for (int round = 0; round < most_rounds; ++round) {
        chain_.place(state.at, placement_);
        if (last_step > settled) {
            factor(0);
        }
        const double gap = widest(placement_.gaps);
        if (last_step <= settled || gap < 4e-15 || (round > 5 && gap < 1e-13)) {
            return gap < tolerance::same && differentiate(state);
        }
        cancel(placement_.gaps, step_);
        last_step = largest_magnitude(step_);
        if (last_step < close_enough) {
            return gap < tolerance::same && differentiate(state);
        }
        if (last_step > 0.3) {
            return false;
        }
        chain_.advance(state.at, step_);
    }
    return false;
}

bool DrivenChain::differentiate(ChainState& state) {
    const auto sum_round_loops = [&](const auto& twist_of) {
        for (std::size_t i = 0; i < by_loop_.size(); ++i) {
            Twist sum;
            for (const Chain::Term& term : chain_.loops()[i].terms) {
                twist_of(term, sum);
            }
            by_loop_[i] = sum;
        }
    };
    sum_round_loops([&](const Chain::Term& term, Twist& sum) {
        if (is_driven(term.column)) {
            sum = sum + term.sign * driver_velocity_[term.column] * placement_.screws[term.screw];
        }
    });
    cancel(by_loop_, state.velocity);
    for (const std::size_t column : drivers_) {
        state.velocity[column] = driver_velocity_[column];
    }
    sum_round_loops([&](const Chain::Term& term, Twist& sum) {
        sum = sum + term.sign * state.velocity[term.column] * placement_.screws[term.screw];
    });
    const double speed = largest_magnitude(state.velocity);
    if (!std::isfinite(speed) || widest(by_loop_) > 1e-5 * speed) {
        return false;
    }
    chain_.twists(placement_, state.velocity, link_rates_, biases_);
    sum_round_loops([&](const Chain::Term& term, Twist& sum) {
        sum = sum + term.sign * biases_[term.screw];
        if (driver_acceleration_[term.column] != 0) {
            sum = sum + term.sign * driver_acceleration_[term.column] * placement_.screws[term.screw];
        }
    });
    cancel(by_loop_, state.acceleration);
    for (const std::size_t column : drivers_) {
        state.acceleration[column] = driver_acceleration_[column];
    }
    chain_.accelerate(placement_, state.acceleration, biases_, link_rates_);
    return true;
}

void DrivenChain::adopt(const ChainState& state) {
    chain_.place(state.at, placement_);
    chain_.twists(placement_, state.velocity, link_rates_, biases_);
    chain_.accelerate(placement_, state.acceleration, biases_, link_rates_);
}

} // namespace lw
