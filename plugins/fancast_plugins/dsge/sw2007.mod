// sw2007: Smets and Wouters (2007), "Shocks and frictions in US business cycles: a Bayesian DSGE
// approach", American Economic Review 97(3).
//
// This is Fancast's reconstruction from the model's equations, not the authors' own code. Variables
// are per cent deviations from the balanced growth path, and rates are quarterly. Parameters keep
// the names of the authors' replication files, and stand at their posterior mode for 1965-2004.

var
    y           (long_name='Output')
    c           (long_name='Consumption')
    inve        (long_name='Investment')
    lab         (long_name='Hours worked')
    w           (long_name='Real wage')
    k           (long_name='Capital services')
    kp          (long_name='Installed capital')
    zcap        (long_name='Utilisation')
    rk          (long_name='Rental rate of capital')
    pk          (long_name='Value of capital')
    mc          (long_name='Real marginal cost')
    pinf        (long_name='Inflation')
    r           (long_name='Policy rate')
    output_gap  (long_name='Output gap')
    // The economy with flexible prices and wages, and no mark-up shocks
    yf          (long_name='Output, flexible prices')
    cf          (long_name='Consumption, flexible prices')
    invef       (long_name='Investment, flexible prices')
    labf        (long_name='Hours worked, flexible prices')
    wf          (long_name='Real wage, flexible prices')
    kf          (long_name='Capital services, flexible prices')
    kpf         (long_name='Installed capital, flexible prices')
    zcapf       (long_name='Utilisation, flexible prices')
    rkf         (long_name='Rental rate of capital, flexible prices')
    pkf         (long_name='Value of capital, flexible prices')
    rrf         (long_name='Real interest rate, flexible prices')
    // Disturbances
    a           (long_name='Productivity')
    b           (long_name='Risk premium, scaled as its effect on consumption')
    g           (long_name='Exogenous spending')
    qs          (long_name='Investment technology')
    ms          (long_name='Monetary policy disturbance')
    spinf       (long_name='Price mark-up disturbance')
    sw          (long_name='Wage mark-up disturbance')
    // Observables
    dy          (long_name='Growth of GDP per head')
    dc          (long_name='Growth of consumption per head')
    dinve       (long_name='Growth of investment per head')
    dw          (long_name='Growth of the real wage')
    labobs      (long_name='Hours per head')
    pinfobs     (long_name='GDP deflator inflation')
    robs        (long_name='Federal funds rate')
;

varexo
    ea          (long_name='Productivity')
    eb          (long_name='Risk premium')
    eg          (long_name='Exogenous spending')
    eqs         (long_name='Investment technology')
    em          (long_name='Monetary policy')
    epinf       (long_name='Price mark-up')
    ew          (long_name='Wage mark-up')
;

parameters
    calfa       (long_name='Capital share')
    cfc         (long_name='One plus the share of fixed costs')
    csadjcost   (long_name='Investment adjustment cost')
    czcap       (long_name='Cost of changing utilisation')
    csigma      (long_name='Inverse elasticity of intertemporal substitution')
    chabb       (long_name='Habit')
    csigl       (long_name='Inverse Frisch elasticity')
    cprobp      (long_name='Calvo probability, prices')
    cprobw      (long_name='Calvo probability, wages')
    cindp       (long_name='Indexation of prices')
    cindw       (long_name='Indexation of wages')
    crr         (long_name='Interest rate smoothing')
    crpi        (long_name='Response to inflation')
    cry         (long_name='Response to the output gap')
    crdy        (long_name='Response to the change in the gap')
    ctrend      (long_name='Trend growth')
    constepinf  (long_name='Steady-state inflation')
    constebeta  (long_name='Rate of time preference')
    constelab   (long_name='Steady-state hours')
    crhoa       (long_name='Persistence of productivity')
    crhob       (long_name='Persistence of the risk premium')
    crhog       (long_name='Persistence of spending')
    crhoqs      (long_name='Persistence of investment technology')
    crhoms      (long_name='Persistence of the policy shock')
    crhopinf    (long_name='Persistence of the price mark-up')
    crhow       (long_name='Persistence of the wage mark-up')
    cmap        (long_name='Moving average in the price mark-up')
    cmaw        (long_name='Moving average in the wage mark-up')
    cgy         (long_name='Response of spending to productivity')
    ctou        (long_name='Depreciation')
    clandaw     (long_name='Steady-state wage mark-up')
    cg          (long_name='Share of exogenous spending')
    curvp       (long_name='Kimball curvature, goods')
    curvw       (long_name='Kimball curvature, labour')
;

// Fixed
ctou = 0.025;
clandaw = 1.5;
cg = 0.18;
curvp = 10;
curvw = 10;

// Estimated
calfa = 0.19280045641815527;
cfc = 1.6149795879763305;
csadjcost = 5.488197009060616;
czcap = 0.5472131292389921;
csigma = 1.3951928979514387;
chabb = 0.7124006351787524;
csigl = 1.9198838416864004;
cprobp = 0.6562662602975502;
cprobw = 0.737541323772002;
cindp = 0.22835401911534914;
cindw = 0.5919983094973862;
crr = 0.8153248720213849;
crpi = 2.029467403441132;
cry = 0.08468690532858184;
crdy = 0.22292570806394757;
ctrend = 0.43202637481051603;
constepinf = 0.8179822205381722;
constebeta = 0.16065411471321542;
constelab = -0.10306516698580762;
crhoa = 0.9587740953362461;
crhob = 0.18243934512556007;
crhog = 0.9761614150464989;
crhoqs = 0.7095693238736019;
crhoms = 0.1271314763130675;
crhopinf = 0.9038073405580113;
crhow = 0.9718537740244471;
cmap = 0.7448718466831306;
cmaw = 0.8881459266182488;
cgy = 0.5261212194708431;

model(linear);
    // The balanced growth path
    # growth = 1 + ctrend/100;
    # discount = growth^(-csigma) / (1 + constebeta/100);
    # patience = discount*growth;
    # habit = chabb/growth;
    # rental = 1/discount - 1 + ctou;
    # wage = (1 - calfa) * (calfa^calfa / (cfc*rental^calfa))^(1/(1 - calfa));
    # k_y = cfc * (calfa*wage / ((1 - calfa)*rental))^(1 - calfa);
    # i_k = 1 - (1 - ctou)/growth;
    # i_y = i_k*growth*k_y;
    # c_y = 1 - cg - i_y;
    # wl_c = (1 - calfa)/calfa * rental*k_y / (clandaw*c_y);

    // Slopes
    # rate_effect = (1 - habit) / (csigma*(1 + habit));
    # hours_effect = (csigma - 1)*wl_c / (csigma*(1 + habit));
    # adjustment = growth^2*csadjcost;
    # price_slope = (1 - cprobp)*(1 - patience*cprobp) / (cprobp*(1 + (cfc - 1)*curvp));
    # wage_slope = (1 - cprobw)*(1 - patience*cprobw) / (cprobw*(1 + (clandaw - 1)*curvw));

    // Both economies share these equations.
@#for f in ["", "f"]
    @#if f == ""
        @#define real_rate = "(r - pinf(+1))"
        @#define economy = ""
    @#else
        @#define real_rate = "rrf"
        @#define economy = ", flexible prices"
    @#endif
    [name='resource constraint@{economy}']
    y@{f} = c_y*c@{f} + i_y*inve@{f} + rental*k_y*zcap@{f} + g;

    [name='consumption@{economy}']
    c@{f} = (habit*c@{f}(-1) + c@{f}(+1))/(1 + habit) + hours_effect*(lab@{f} - lab@{f}(+1))
        - rate_effect*@{real_rate} + b;

    [name='investment@{economy}']
    inve@{f} = (inve@{f}(-1) + patience*inve@{f}(+1) + pk@{f}/adjustment)/(1 + patience) + qs;

    [name='value of capital@{economy}']
    pk@{f} = discount*(rental*rk@{f}(+1) + (1 - ctou)*pk@{f}(+1)) - @{real_rate} + b/rate_effect;

    [name='production@{economy}']
    y@{f} = cfc*(calfa*k@{f} + (1 - calfa)*lab@{f} + a);

    [name='capital services@{economy}']
    k@{f} = kp@{f}(-1) + zcap@{f};

    [name='utilisation@{economy}']
    zcap@{f} = (1 - czcap)/czcap*rk@{f};

    [name='capital accumulation@{economy}']
    kp@{f} = (1 - i_k)*kp@{f}(-1) + i_k*(inve@{f} + adjustment*qs);

    [name='rental rate@{economy}']
    rk@{f} = w@{f} + lab@{f} - k@{f};
@#endfor

    [name='marginal cost']
    mc = calfa*rk + (1 - calfa)*w - a;

    [name='price Phillips curve']
    pinf = (cindp*pinf(-1) + patience*pinf(+1) + price_slope*mc)/(1 + patience*cindp) + spinf;

    [name='wage Phillips curve']
    w = (w(-1) + patience*(w(+1) + pinf(+1)) - (1 + patience*cindw)*pinf + cindw*pinf(-1)
        + wage_slope*(csigl*lab + (c - habit*c(-1))/(1 - habit) - w))/(1 + patience) + sw;

    [name='policy rule']
    r = crr*r(-1) + (1 - crr)*(crpi*pinf + cry*output_gap)
        + crdy*(output_gap - y(-1) + yf(-1)) + ms;

    [name='output gap']
    output_gap = y - yf;

    [name='constant price mark-up, flexible prices']
    a = calfa*rkf + (1 - calfa)*wf;

    [name='constant wage mark-up, flexible prices']
    wf = csigl*labf + (cf - habit*cf(-1))/(1 - habit);

    [name='productivity']
    a = crhoa*a(-1) + ea;

    [name='risk premium']
    b = crhob*b(-1) + eb;

    [name='exogenous spending']
    g = crhog*g(-1) + eg + cgy*ea;

    [name='investment technology']
    qs = crhoqs*qs(-1) + eqs;

    [name='monetary policy disturbance']
    ms = crhoms*ms(-1) + em;

    [name='price mark-up disturbance']
    spinf = crhopinf*spinf(-1) + epinf - cmap*epinf(-1);

    [name='wage mark-up disturbance']
    sw = crhow*sw(-1) + ew - cmaw*ew(-1);

    [name='observed GDP growth']
    dy = ctrend + y - y(-1);

    [name='observed consumption growth']
    dc = ctrend + c - c(-1);

    [name='observed investment growth']
    dinve = ctrend + inve - inve(-1);

    [name='observed wage growth']
    dw = ctrend + w - w(-1);

    [name='observed hours']
    labobs = constelab + lab;

    [name='observed inflation']
    pinfobs = constepinf + pinf;

    [name='observed policy rate']
    robs = 100*((1 + constepinf/100)/discount - 1) + r;
end;

steady_state_model;
    dy = ctrend;
    dc = ctrend;
    dinve = ctrend;
    dw = ctrend;
    labobs = constelab;
    pinfobs = constepinf;
    robs = 100*((1 + constepinf/100)*(1 + constebeta/100)*(1 + ctrend/100)^csigma - 1);
end;

shocks;
    var ea; stderr 0.45178828166212176;
    var eb; stderr 0.24246070101377046;
    var eg; stderr 0.5200103192082884;
    var eqs; stderr 0.45010690608083065;
    var em; stderr 0.23983932548400175;
    var epinf; stderr 0.141123850778673;
    var ew; stderr 0.24439160123349973;
end;

varobs dy dc dinve labobs pinfobs dw robs;

estimated_params;
    // name, initial value (left to the calibration), bounds, prior, its mean and standard deviation
    stderr ea, , 0.01, 3, inv_gamma_pdf, 0.1, 2;
    stderr eb, , 0.025, 5, inv_gamma_pdf, 0.1, 2;
    stderr eg, , 0.01, 3, inv_gamma_pdf, 0.1, 2;
    stderr eqs, , 0.01, 3, inv_gamma_pdf, 0.1, 2;
    stderr em, , 0.01, 3, inv_gamma_pdf, 0.1, 2;
    stderr epinf, , 0.01, 3, inv_gamma_pdf, 0.1, 2;
    stderr ew, , 0.01, 3, inv_gamma_pdf, 0.1, 2;
    crhoa, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    crhob, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    crhog, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    crhoqs, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    crhoms, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    crhopinf, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    crhow, , 0.001, 0.9999, beta_pdf, 0.5, 0.2;
    cmap, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    cmaw, , 0.01, 0.9999, beta_pdf, 0.5, 0.2;
    csadjcost, , 2, 15, normal_pdf, 4, 1.5;
    csigma, , 0.25, 3, normal_pdf, 1.5, 0.375;
    chabb, , 0.001, 0.99, beta_pdf, 0.7, 0.1;
    cprobw, , 0.3, 0.95, beta_pdf, 0.5, 0.1;
    csigl, , 0.25, 10, normal_pdf, 2, 0.75;
    cprobp, , 0.5, 0.95, beta_pdf, 0.5, 0.1;
    cindw, , 0.01, 0.99, beta_pdf, 0.5, 0.15;
    cindp, , 0.01, 0.99, beta_pdf, 0.5, 0.15;
    czcap, , 0.01, 1, beta_pdf, 0.5, 0.15;
    cfc, , 1, 3, normal_pdf, 1.25, 0.125;
    crpi, , 1, 3, normal_pdf, 1.5, 0.25;
    crr, , 0.5, 0.975, beta_pdf, 0.75, 0.1;
    cry, , 0.001, 0.5, normal_pdf, 0.125, 0.05;
    crdy, , 0.001, 0.5, normal_pdf, 0.125, 0.05;
    constepinf, , 0.1, 2, gamma_pdf, 0.625, 0.1;
    constebeta, , 0.01, 2, gamma_pdf, 0.25, 0.1;
    constelab, , -10, 10, normal_pdf, 0, 2;
    ctrend, , 0.1, 0.8, normal_pdf, 0.4, 0.1;
    cgy, , 0.01, 2, normal_pdf, 0.5, 0.25;
    calfa, , 0.01, 1, normal_pdf, 0.3, 0.05;
end;

estimated_params_init(use_calibration);
end;

stoch_simul(order=1, irf=20, nograph) dy pinfobs robs labobs output_gap;
