format_version: 1
title: What version 0.2 added to format 1
project: 2026-014
author: A. Name
date: 21 December 2026
units: us
excluded: [The stair]
defaults: {concrete: 5000 psi, f_yk: Grade 60, h: 10, cover: 1, exposure: XC1}
connections:
  - {id: C, position: interior, c_x: 20, c_y: 20, V_G: 70, V_Q: 25, top_x: "#6@6", top_y: "#6@6", section_loss_top: 10}
sections:
  - {id: S, top: "#5@8", m_G: -6, m_Q: -3, cover_top: 1.5, bar_surface: plain, f_yd: 40 ksi, fire: REI 60}
one_way:
  - id: W
    spans: [16, 16]
    support_widths: 10
    finishes: 20
    imposed: 50
    bottom: "#5@8"
    bottom_at_supports: "#5@16"
    top: "#5@8"
    top_reach: 6
    bottom_reach: 6.5
    bottom_embedment: 8
    bar_ends: hooked
plans:
  - id: L2
    finishes: 20
    imposed: 50
    storey_height: 11
    bar_angle: 0
    element_size: 4
    bottom_x: "#5@10"
    bottom_y: "#5@10"
    top_x: "#5@10"
    top_y: "#5@10"
    outline: [[0, 0], [34, 0], [34, 14], [30, 18], [0, 18]]
    openings: [{id: duct, outline: [[6, 8], [8, 8], [8, 10], [6, 10]]}]
    columns:
      - {id: K1, x: 1, y: 1, c_x: 18, c_y: 18}
      - {id: K2, x: 17, y: 1, c_x: 18, c_y: 18, top_x: "#6@6", top_reach: 5}
      - {id: K3, x: 32, y: 1.5, c_x: 18, c_y: 18, angle: 30}
    walls: [{id: W1, start: [0, 17.5], end: [30, 17.5], thickness: 10}]
    beams: [{id: B1, start: [1, 1], end: [17, 1], width: 14, depth: 24}]
    zones: [{id: store, outline: [[20, 6], [28, 6], [28, 14], [20, 14]], imposed: 100, extra_bottom_y: "#4@10"}]
    line_loads: [{start: [12, 4], end: [12, 14], permanent: 0.3}]
    point_loads: [{x: 24, y: 10, imposed: 4, size: 8}]
