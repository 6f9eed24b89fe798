#pragma once

#include "core/math/geometry/planar_screws.h"
#include "core/system/lanes.h"

#include <span>
#include <vector>

namespace lw {

/// The normal equations of a least-squares problem whose unknowns are points. Most rows come several at once.
class NormalEquations {
public:
    struct Slope {
        std::size_t site = 0;
        Vec2 by;
    };

    void clear(std::size_t sites);

    /// Starts rows with these residuals. The caller adds their slopes by each site.
    Point2<Lanes>* add_rows(const Lanes& residuals) {
        used_ += stride_;
        if (rows_.size() < used_) {
            rows_.resize(2 * used_);
        }
        Point2<Lanes>* row = &rows_[used_ - stride_];
        for (std::size_t i = 0; i < stride_; ++i) {
            row[i] = {};
        }
        row[sites_].x = residuals;
        return row;
    }

    /// One row that few sites enter.
    void add_row(double residual, std::initializer_list<Slope> slopes);

    /// Call it once, after the last row.
    void finish();

    /// The step of Levenberg and Marquardt, and the fall in the sum of squares that it promises.
    double step(double damping, std::span<const std::size_t> held, Polyline& change);

private:
    std::size_t sites_ = 0;
    std::size_t stride_ = 0; ///< The sites, then the residual, and perhaps a spare place.
    std::size_t width_ = 0;  ///< Of a row of the matrices.
    std::size_t used_ = 0;
    std::vector<Point2<Lanes>> rows_;
    std::vector<double> products_; ///< The upper triangle, with the gradient as the next column.
    std::vector<Lanes> factor_;
};

} // namespace lw
