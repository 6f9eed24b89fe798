#include "core/tasks/longer/fit/normal_equations.h"

#include <algorithm>

namespace lw {
namespace {

/// Four columns by four at a time, whose sixteen sums stay in registers.
LINKWRIGHT_WIDE void add_products(std::span<const Point2<Lanes>> rows, std::size_t stride, double* products,
                                  std::size_t width) {
    for (std::size_t i = 0; i < stride; i += 2) {
        for (std::size_t j = i; j < stride; j += 2) {
            std::array<Lanes, 16> sums{};
            for (std::size_t at = 0; at < rows.size(); at += stride) {
                const std::array left{rows[at + i].x, rows[at + i].y, rows[at + i + 1].x, rows[at + i + 1].y};
                const std::array right{rows[at + j].x, rows[at + j].y, rows[at + j + 1].x,
                                       rows[at + j + 1].y};
                LINKWRIGHT_UNROLLED
                for (std::size_t k = 0; k < sums.size(); ++k) {
                    sums[k] += left[k / 4] * right[k % 4];
                }
            }
            LINKWRIGHT_UNROLLED
            for (std::size_t k = 0; k < sums.size(); ++k) {
                products[(2 * i + k / 4) * width + 2 * j + k % 4] += total(sums[k]);
            }
        }
    }
}

/// Gaussian elimination of a symmetric system, which needs only the upper triangle.
LINKWRIGHT_WIDE void eliminate(Lanes* matrix, std::size_t count, std::size_t blocks) {
    for (std::size_t pivot = 0; pivot < count; ++pivot) {
        const Lanes* above = matrix + pivot * blocks;
        const double inverse = 1 / above[pivot / lane_count][pivot % lane_count];
        for (std::size_t row = pivot + 1; row < count; ++row) {
            const Lanes share = inverse * above[row / lane_count][row % lane_count];
            for (std::size_t block = row / lane_count; block < blocks; ++block) {
                matrix[row * blocks + block] -= share * above[block];
            }
        }
    }
}

} // namespace

void NormalEquations::clear(std::size_t sites) {
    sites_ = sites;
    stride_ = (sites + 2) / 2 * 2;
    width_ = (2 * stride_ + lane_count - 1) / lane_count * lane_count;
    used_ = 0;
    products_.assign(2 * stride_ * width_, 0);
}

void NormalEquations::add_row(double residual, std::initializer_list<Slope> slopes) {
    for (const Slope& a : slopes) {
        double* const by_x = &products_[2 * a.site * width_];
        double* const by_y = by_x + width_;
        by_x[2 * sites_] += a.by.x * residual;
        by_y[2 * sites_] += a.by.y * residual;
        for (const Slope& b : slopes) {
            by_x[2 * b.site] += a.by.x * b.by.x;
            by_x[2 * b.site + 1] += a.by.x * b.by.y;
            by_y[2 * b.site] += a.by.y * b.by.x;
            by_y[2 * b.site + 1] += a.by.y * b.by.y;
        }
    }
}

void NormalEquations::finish() {
    add_products(std::span(rows_).first(used_), stride_, products_.data(), width_);
}

double NormalEquations::step(double damping, std::span<const std::size_t> held, Polyline& change) {
    const std::size_t count = 2 * sites_;
    const std::size_t blocks = width_ / lane_count;
    factor_.resize(count * blocks);
    for (std::size_t i = 0; i < factor_.size(); ++i) {
        factor_[i] = Lanes::each([&](std::size_t lane) { return products_[i * lane_count + lane]; });
    }
    const auto entry = [&](std::size_t row, std::size_t column) {
        return factor_[row * blocks + column / lane_count][column % lane_count];
    };
    for (std::size_t i = 0; i < count; ++i) {
        const bool is_held = std::ranges::find(held, i / 2) != held.end();
        factor_[i * blocks + i / lane_count].set(i % lane_count,
                                                 is_held ? 1e100 : entry(i, i) * (1 + 1e-13) + damping);
    }
    eliminate(factor_.data(), count, blocks);
    change.assign(sites_, {});
    const auto unknown = [&](std::size_t i) -> double& {
        return i % 2 == 0 ? change[i / 2].x : change[i / 2].y;
    };
    double promised = 0;
    for (std::size_t row = count; row-- > 0;) {
        Vec2 sum{entry(row, count), 0};
        for (std::size_t site = row / 2; site < sites_; ++site) {
            sum += {entry(row, 2 * site) * change[site].x, entry(row, 2 * site + 1) * change[site].y};
        }
        unknown(row) = entry(row, row) < 1e99 ? -(sum.x + sum.y) / entry(row, row) : 0;
        promised += unknown(row) * (damping * unknown(row) - products_[row * width_ + count]);
    }
    return promised;
}

} // namespace lw
