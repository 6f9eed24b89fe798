#pragma once

#include "core/study/study.h"
#include "ui/threads/worker.h"

#include <QImage>

class QPainter;

namespace lw {

/// Paints a study's scene. It keeps what stands still, and can start on a frame on another core while the
/// window's thread sees to the tables and charts.
class ScenePainter {
public:
    struct Frame {
        std::shared_ptr<const Study> study;
        View view;
        QSize size;
        double density = 1;

        bool operator==(const Frame&) const = default;
    };

    void prepare(const Frame& frame, double input);
    void draw(QPainter& painter, const Frame& frame, double input);

private:
    void paint_still();
    void paint_moving(QPainter& painter, double input) const;

    Frame frame_;
    QImage still_;
    Drawing legend_;
    QImage whole_;
    std::optional<double> whole_input_;
    std::future<void> preparing_; ///< The members above are its own until it has finished.
    Worker worker_;
};

} // namespace lw
