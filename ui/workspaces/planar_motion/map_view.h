#pragma once

#include "core/tasks/motion/solution_map.h"
#include "ui/document/document.h"

#include <QImage>
#include <QWidget>

namespace lw {

/// The solution map of four poses: each point is the linkage whose driver stands at its x, and whose follower
/// at its y, along the centre-point curve.
class MapView : public QWidget {
    Q_OBJECT

public:
    enum class Colouring { ByClass, ByTransmission };

    explicit MapView(Document& document);

    void set_colouring(Colouring colouring);

    /// Where a pair of the map is drawn.
    QPoint position_of(std::size_t driver, std::size_t follower) const;

    const std::optional<SolutionMap>& map() const { return map_; }

signals:
    /// Nothing once the pointer has left.
    void previewed(const std::optional<lw::Linkage>& linkage);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    struct Cell {
        std::size_t driver = 0;
        std::size_t follower = 0;
    };

    QRect square() const;
    void bring_up_to_date();
    void point_at(std::optional<Cell> cell);
    void choose(Cell cell);
    std::optional<Cell> chosen_cell() const;
    void paint_caption(QPainter& painter) const;

    Document& document_;
    Colouring colouring_ = Colouring::ByClass;
    std::optional<SolutionMap> map_;
    QImage image_;
    bool current_ = false;
    std::optional<Cell> pointed_;
};

} // namespace lw
