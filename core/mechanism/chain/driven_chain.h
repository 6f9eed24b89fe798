#pragma once

#include "core/math/algebra/pivoted_lu.h"
#include "core/mechanism/chain/chain.h"

namespace lw {

/// A closed configuration, with each freedom's derivatives by the input.
struct ChainState {
    double input = 0;
    Configuration at{};
    std::vector<double> velocity{};
    std::vector<double> acceleration{};
};

/// Solves a chain's loops for given travels of its drivers. Loops that share no other joint are solved apart,
/// so that ten legs on one crank cost ten times one.
class DrivenChain {
public:
    /// `chain` must outlive it.
    DrivenChain(const Chain& chain, std::vector<std::size_t> driver_columns);

    /// The derivatives of one driver's travel by the input. They are 1 and 0 until they are set.
    void set_rates(std::size_t driver, double velocity, double acceleration);

    /// Takes the ranks here as the true ones. Returns how many freedoms the driver leaves open.
    std::size_t learn_ranks(const Configuration& configuration, double least_pivot);
    std::vector<std::size_t> ranks() const;
    void set_ranks(const std::vector<std::size_t>& ranks);

    /// `from` carried to another input by its derivatives alone.
    void predict(const ChainState& from, double input, ChainState& state);

    /// Between two states, by the quintic that has their travels and derivatives.
    void interpolate(const ChainState& low, const ChainState& high, double input, ChainState& state);

    /// Closes the loops by Newton's method and finds the derivatives. False if they do not close, or do not
    /// let the driver move. A step under `close_enough` is not taken.
    bool correct(ChainState& state, double close_enough = 0);

    /// Takes a state as it is, for `placement` and `link_rates`.
    void adopt(const ChainState& state);

    // These are of the state that was last corrected or adopted.
    const Placement& placement() const { return placement_; }
    const std::vector<BodyRates>& link_rates() const { return link_rates_; }
    /// For each group of loops; it falls without bound toward a singular posture.
    std::vector<double> log_volumes() const;

private:
    struct Block {
        std::vector<std::size_t> loops{};
        std::vector<std::size_t> columns{};
        std::size_t rank = 0;
        Matrix matrix{};
        PivotedLu lu{};
    };

    static constexpr std::size_t in_no_block = SIZE_MAX;

    bool is_driven(std::size_t column) const { return place_in_block_[column] == in_no_block; }
    void factor(double least_pivot);
    /// The rates or steps of the other freedoms that make up for a twist in each loop.
    void cancel(const std::vector<Twist>& by_loop, std::vector<double>& result);
    bool differentiate(ChainState& state);

    const Chain& chain_;
    std::vector<std::size_t> drivers_;
    std::vector<double> driver_velocity_;     ///< By freedom, and 0 for those that are not driven.
    std::vector<double> driver_acceleration_; ///< The same.
    std::vector<Block> blocks_;
    std::vector<std::size_t> place_in_block_; ///< By freedom. A driven one is in no block.
    Placement placement_;
    std::vector<BodyRates> link_rates_;
    std::vector<Twist> biases_;
    std::vector<Twist> by_loop_;
    std::vector<double> step_;
    std::vector<double> right_;
    std::vector<double> solved_;
};

} // namespace lw
