#pragma once

#include "core/study/study.h"
#include "ui/threads/worker.h"

#include <QElapsedTimer>
#include <QImage>

#include <map>

namespace lw {

/// The pictures of a study's linkages. They are painted on another core, and only when they come into view.
class Thumbnails {
public:
    static constexpr QSize size{92, 66};

    struct Look {
        std::shared_ptr<const Study> study;
        Palette palette = light_palette;
        double density = 1;

        bool operator==(const Look&) const = default;
    };

    struct Picture {
        QImage image;
        bool current = true;
    };

    /// Starts on a row that will soon be wanted, unless its last picture is still being painted.
    void prepare(const Look& look, int row);

    /// During a drag, an older picture of the row does while the new one is painted.
    Picture picture(const Look& look, int row, bool preview);

private:
    struct Row {
        Look look{};
        std::shared_future<QImage> painting{};
        QImage last{};
        QElapsedTimer age{};
    };

    std::map<int, Row> rows_;
    QElapsedTimer since_start_;
    Worker worker_;
};

} // namespace lw
