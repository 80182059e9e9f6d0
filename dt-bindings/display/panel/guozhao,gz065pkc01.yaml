# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/guozhao,gz065pkc01.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Guozhao GZ065PKC01 2560x1440 OLED microdisplay

maintainers:
  - The microdisplay project <maintainers@microdisplay.invalid>

description:
  A 0.65 inch OLED on silicon. It takes video over four MIPI DSI lanes, and no
  DSI commands. Its logic is 1.8 V, and its I2C bus may run at 400 kHz. Rails
  that come up in the wrong order can damage it.

allOf:
  - $ref: microdisplay-common.yaml#
  - if:
      required: ['guozhao,dsc']
    then:
      properties:
        panel-timing:
          properties:
            clock-frequency:
              minimum: 166667000
              maximum: 500000000
    else:
      properties:
        panel-timing:
          properties:
            clock-frequency:
              minimum: 55555667
              maximum: 166666666

properties:
  compatible:
    const: guozhao,gz065pkc01

  reg:
    enum: [0x54, 0x55]
    description: 0x54, or 0x55 with SERADD high.

  vdd-supply:
    description: 1.8 V for the logic. Leave it out if it is always on.

  van-supply:
    description: 5 V. Leave it out if it is always on.

  vee-supply:
    description: -5 V. Leave it out if it is always on.

  default-brightness:
    maximum: 224
    default: 224

  guozhao,dsc:
    type: boolean
    description:
      The host compresses the video with DSC 1.1 at 8 bits a pixel, which 60
      and 90 Hz need. Set this only for a host whose driver does so. One that
      does not will ignore it in silence, and drive the link at up to twice
      the rate that the panel allows. Of Rockchip's hosts only the RK3588's can
      compress, in the vendor's kernel, which needs compressed-data as well.

  guozhao,dsc-slice-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [320, 640, 1280, 2560]
    default: 1280
    description: Pixels across a DSC slice.

  guozhao,dsc-slice-height:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 9, 10, 12, 15, 16, 18, 20, 24, 30, 32, 36, 40, 45, 48, 60, 72, 80,
           90, 96, 120, 144, 160, 180, 240, 288, 360, 480, 720, 1440]
    default: 16
    description: Lines in a DSC slice.

  compressed-data:
    type: boolean
    description:
      Rockchip's vendor kernel turns DSC on for this, and reads the five
      properties below. Its host's node then needs a rockchip,lane-rate of at
      most 1000 Mbit/s. "microdisplay-ctl pps" prints all six.

  slice-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [320, 640, 1280, 2560]
    description: The same as guozhao,dsc-slice-width.

  slice-height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 1440
    description: The same as guozhao,dsc-slice-height.

  version-major:
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 1
    description: The first number of the DSC version.

  version-minor:
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 1
    description: The second number of the DSC version.

  panel-init-sequence:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 91
    maxItems: 131
    description:
      The bytes 0x0a, 0 and a length, and then a DSC picture parameter set of
      that length. The host sets its encoder up from this, and sends none of it.

  host-overhead-percent:
    minimum: 0
    maximum: 100
    description:
      How much faster than the video needs the DSI host runs its lanes. Modes
      that would then overrun the link are not offered. The default is 25 for
      a Rockchip host, 11 for one with a fixed rate in the vendor's kernel, and
      0 for the others.

  panel-timing:
    type: object
    description:
      Replaces the built-in modes. It is a VESA timing, or keeps to the
      datasheet's table 8, and the clock must give each lane 333 to 1000 Mbit/s.
      Without DSC the picture may be smaller than 2560x1440, and is then centred.
    properties:
      hactive:
        minimum: 584
        maximum: 2560
        multipleOf: 4
      hfront-porch:
        items:
          - minimum: 8
            maximum: 600
      hsync-len:
        items:
          - minimum: 6
            maximum: 600
      hback-porch:
        items:
          - minimum: 40
            maximum: 600
      vactive:
        minimum: 484
        maximum: 1440
        multipleOf: 2
      vfront-porch:
        items:
          - minimum: 1
            maximum: 300
      vsync-len:
        items:
          - minimum: 2
            maximum: 300
      vback-porch:
        items:
          - minimum: 4
            maximum: 300
      interlaced: false

  display-timings: true

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    unevaluatedProperties: false
    properties:
      endpoint:
        $ref: /schemas/media/video-interfaces.yaml#
        unevaluatedProperties: false
        properties:
          data-lanes:
            minItems: 4
            maxItems: 4
            items:
              maximum: 4
        required: [remote-endpoint]
    required: [endpoint]

  default-offset-x:
    minimum: -16
    maximum: 16

  default-offset-y:
    minimum: -16
    maximum: 16

  default-backlight-trim: true
  default-check-interval-ms: true
  flip-horizontal: true
  flip-vertical: true
  firmware-name: true
  height-mm: true
  label: true
  non-desktop: true
  reset-gpios: true
  rotation: true
  stereo-partner: true
  temperature-lookup-table: true
  width-mm: true
  no-heat-guard: true
  '#cooling-cells': true
  '#thermal-sensor-cells': true

dependencies:
  '#thermal-sensor-cells': [temperature-lookup-table]
  guozhao,dsc-slice-width: ['guozhao,dsc']
  guozhao,dsc-slice-height: ['guozhao,dsc']
  compressed-data: ['guozhao,dsc', slice-width, slice-height, version-major,
                    version-minor, panel-init-sequence]
  panel-init-sequence: [compressed-data]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@54 {
            compatible = "guozhao,gz065pkc01";
            reg = <0x54>;
            vdd-supply = <&panel_1v8>;
            van-supply = <&panel_5v0>;
            vee-supply = <&panel_minus_5v0>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            label = "left-eye";
            non-desktop;
            guozhao,dsc;

            port {
                endpoint {
                    remote-endpoint = <&dsi_out>;
                    data-lanes = <1 2 3 4>;
                };
            };
        };
    };
