// nemo: the model of the Norwegian mainland economy in appendix A of Bache, Brubakk, Jore, Maih and
// Nicolaisen (2010), "Monetary policy analysis in practice - a conditional forecasting approach".
//
// This is Fancast's reconstruction, not Norges Bank's own code. The paper gives technologies,
// preferences and costs (tags give its equation numbers); the first-order conditions, the foreign
// block and the measurement equations are derived by us. It publishes no parameters: EVERY VALUE
// HERE IS OURS. docs/models.md lists our choices.
//
// The model is nonlinear and stationary: growing quantities and the real wage are divided by the
// level of technology. Shocks are in per cent.

var
    // Quantities, divided by the level of technology
    y           (long_name='Mainland GDP')
    a           (long_name='Final goods')
    t           (long_name='Intermediate goods')
    q           (long_name='Domestic sales of intermediate goods')
    m           (long_name='Imports')
    x           (long_name='Exports')
    c           (long_name='Consumption')
    c_sa        (long_name='Consumption of savers')
    c_sp        (long_name='Consumption of spenders')
    inve        (long_name='Investment')
    k           (long_name='Capital')
    kbar        (long_name='Effective capital')
    l           (long_name='Hours worked')
    u           (long_name='Capital utilisation')
    ik          (long_name='Investment over capital')
    b           (long_name='Net foreign assets')
    div         (long_name='Dividends')
    // Prices, relative to the final good
    pq          (long_name='Price of domestic goods')
    pm          (long_name='Price of imports')
    px          (long_name='Price of exports, relative to foreign prices')
    rer         (long_name='Real exchange rate (up is a depreciation)')
    w           (long_name='Real wage')
    rk          (long_name='Shadow rental rate of capital')
    mc          (long_name='Marginal cost')
    tq          (long_name='Value of installed capital')
    lambda      (long_name='Marginal utility of savers')
    // Gross quarterly rates
    pic         (long_name='CPI inflation')
    piq         (long_name='Domestic price inflation')
    pim         (long_name='Import price inflation')
    pix         (long_name='Export price inflation, in foreign currency')
    piw         (long_name='Wage inflation')
    R           (long_name='Market interest rate')
    // Costs
    gam_b       (long_name='Cost of foreign bonds')
    dgam_q      (long_name='Marginal cost of changing domestic prices')
    dgam_x      (long_name='Marginal cost of changing export prices')
    dgam_m      (long_name='Marginal cost of changing import prices')
    dgam_w      (long_name='Marginal cost of changing wages')
    // Policy, in per cent deviations from the steady state
    r_star      (long_name='Key policy rate, quarterly')
    inflation   (long_name='CPI inflation, quarterly')
    output_gap  (long_name='Output gap')
    // Exogenous processes
    piz         (long_name='Growth of technology')
    z_l         (long_name='Temporary productivity')
    theta       (long_name='Elasticity of substitution between domestic goods')
    psi         (long_name='Elasticity of substitution between types of labour')
    z_i         (long_name='Investment disturbance')
    z_u         (long_name='Consumption preference')
    z_b         (long_name='Exchange rate risk premium')
    z_r         (long_name='Spread of the market rate over the key rate')
    g           (long_name='Government spending')
    oil         (long_name='Oil investment')
    yf          (long_name='Foreign demand')
    z_x         (long_name='Foreign preference for Norwegian goods')
    mcf         (long_name='Foreign marginal cost')
    pif         (long_name='Foreign inflation')
    Rf          (long_name='Foreign interest rate')
    // Observables, in per cent a quarter
    dlngdp      (long_name='Mainland GDP growth')
    dlnc        (long_name='Consumption growth')
    dlninve     (long_name='Investment growth')
    dlng        (long_name='Government spending growth')
    dlnoil      (long_name='Oil investment growth')
    dlnx        (long_name='Export growth')
    dlnhours    (long_name='Growth of hours worked')
    dlnwage     (long_name='Wage inflation')
    dlncpi      (long_name='CPI-ATE inflation')
    dlnpm       (long_name='Imported inflation')
    robs        (long_name='Interest rate')
    dlns        (long_name='Change in the nominal exchange rate (up is a weaker krone)')
    dlnyf       (long_name='Foreign demand growth')
    robsf       (long_name='Foreign interest rate')
;

varexo
    e_z         (long_name='Permanent technology')
    e_l         (long_name='Temporary productivity')
    e_theta     (long_name='Price markup (more competition)')
    e_psi       (long_name='Wage markup (more competition)')
    e_i         (long_name='Investment')
    e_u         (long_name='Consumption preference')
    e_b         (long_name='Exchange rate risk premium')
    e_r         (long_name='Interest rate')
    e_g         (long_name='Government spending')
    e_oil       (long_name='Oil investment')
    e_yf        (long_name='Foreign demand')
    e_x         (long_name='Foreign preference for Norwegian goods')
    e_mcf       (long_name='Foreign marginal cost')
    e_pif       (long_name='Foreign inflation')
    e_rf        (long_name='Foreign interest rate')
;

parameters
    // Calibrated
    pi_ss       (long_name='Gross quarterly inflation target, at home and abroad')
    piz_ss      (long_name='Gross quarterly growth of technology')
    beta        (long_name='Discount factor')
    delta       (long_name='Depreciation rate')
    xi          (long_name='Elasticity of substitution between capital and labour')
    theta_ss    (long_name='Elasticity of substitution between domestic goods')
    theta_f     (long_name='Elasticity of substitution between traded goods')
    psi_ss      (long_name='Elasticity of substitution between types of labour')
    phi_b1      (long_name='Bound on the cost of foreign bonds')
    s_inve      (long_name='Business and housing investment over GDP')
    s_g         (long_name='Government consumption and investment over GDP')
    s_oil       (long_name='Oil investment over GDP')
    s_x         (long_name='Exports of traditional goods and services over GDP')
    s_m         (long_name='Imports over GDP')
    // Set by the steady state
    alpha       (long_name='Weight of capital in production')
    eta         (long_name='Weight of domestic goods in the final good')
    phi_u1      (long_name='Scale of the cost of utilisation')
    ik_ss       (long_name='Steady-state investment over capital')
    R_ss        (long_name='Steady-state gross interest rate')
    y_ss        (long_name='Steady-state GDP')
    px_ss       (long_name='Steady-state export price')
    tax_sp      (long_name='Net tax on a spender')
    transfer    (long_name='Income from the oil sector')
    // Estimated
    slc         (long_name='Share of spenders')
    b_c         (long_name='Habit persistence')
    zeta        (long_name='Inverse Frisch elasticity')
    mu          (long_name='Elasticity of substitution between domestic and imported goods')
    mu_f        (long_name='Price elasticity of export demand')
    phi_u2      (long_name='Curvature of the cost of utilisation')
    phi_i1      (long_name='Adjustment cost: level of investment')
    phi_i2      (long_name='Adjustment cost: change in investment')
    phi_q1      (long_name='Adjustment cost: domestic prices')
    phi_q2      (long_name='Adjustment cost: domestic inflation')
    phi_x1      (long_name='Adjustment cost: export prices')
    phi_x2      (long_name='Adjustment cost: export inflation')
    phi_m1      (long_name='Adjustment cost: import prices')
    phi_m2      (long_name='Adjustment cost: import inflation')
    phi_w       (long_name='Adjustment cost: wage inflation')
    phi_b2      (long_name='Slope of the cost of foreign bonds')
    lam_r       (long_name='Interest rate smoothing')
    lam_pi      (long_name='Policy response to inflation')
    lam_dpi     (long_name='Policy response to the change in inflation')
    lam_y       (long_name='Policy response to the output gap')
    lam_dy      (long_name='Policy response to the change in the gap')
    rho_z       (long_name='Persistence: permanent technology')
    rho_l       (long_name='Persistence: temporary productivity')
    rho_theta   (long_name='Persistence: price markup')
    rho_psi     (long_name='Persistence: wage markup')
    rho_i       (long_name='Persistence: investment')
    rho_u       (long_name='Persistence: consumption preference')
    rho_b       (long_name='Persistence: exchange rate risk premium')
    rho_r       (long_name='Persistence: interest rate')
    rho_g       (long_name='Persistence: government spending')
    rho_oil     (long_name='Persistence: oil investment')
    rho_yf      (long_name='Persistence: foreign demand')
    rho_x       (long_name='Persistence: foreign preference for Norwegian goods')
    rho_mcf     (long_name='Persistence: foreign marginal cost')
    rho_pif     (long_name='Persistence: foreign inflation')
    rho_rf      (long_name='Persistence: foreign interest rate')
;

// Our calibration. The shares are near their means over 2000-2019.
pi_ss = 1.005;  piz_ss = 1.003;  beta = 0.999;  delta = 0.018;
xi = 0.7;  theta_ss = 6;  theta_f = 6;  psi_ss = 5;
phi_b1 = 0.02;  s_inve = 0.16;  s_g = 0.35;  s_oil = 0.06;
s_x = 0.30;  s_m = 0.37;

// Our posterior means, on data for 1995-2019. tests/replications/nemo.py writes the marked lines.
// >>> posterior means
slc = 0.1922;  b_c = 0.7675;  zeta = 2.777;  mu = 0.6239;
mu_f = 0.7563;  phi_u2 = 0.4241;  phi_i1 = 12.95;  phi_i2 = 110.2;
phi_q1 = 145.7;  phi_q2 = 15.53;  phi_x1 = 150.7;  phi_x2 = 38.9;
phi_m1 = 196.6;  phi_m2 = 19.69;  phi_w = 340.1;  phi_b2 = 0.02273;
lam_r = 0.8692;  lam_pi = 1.916;  lam_dpi = 0.1633;  lam_y = 0.1306;
lam_dy = 0.1231;  rho_z = 0.2489;  rho_l = 0.4748;  rho_theta = 0.3103;
rho_psi = 0.491;  rho_i = 0.4173;  rho_u = 0.288;  rho_b = 0.8398;
rho_r = 0.8861;  rho_g = 0.418;  rho_oil = 0.7142;  rho_yf = 0.9324;
rho_x = 0.9065;  rho_mcf = 0.204;  rho_pif = 0.5371;  rho_rf = 0.9537;

shocks;
    var e_z; stderr 0.2992;
    var e_l; stderr 0.722;
    var e_theta; stderr 27.82;
    var e_psi; stderr 32.08;
    var e_i; stderr 17.76;
    var e_u; stderr 3.189;
    var e_b; stderr 0.4566;
    var e_r; stderr 0.1299;
    var e_g; stderr 1.196;
    var e_oil; stderr 5.197;
    var e_yf; stderr 1.298;
    var e_x; stderr 2.16;
    var e_mcf; stderr 17.37;
    var e_pif; stderr 0.2933;
    var e_rf; stderr 0.08551;
    var dlnc; stderr 0.5816;
    var dlninve; stderr 5.579;
    var dlng; stderr 0.6863;
    var dlnoil; stderr 6.062;
    var dlnx; stderr 2.539;
    var dlnhours; stderr 0.6986;
    var dlnwage; stderr 1.627;
end;
// <<< posterior means

model;

// The savers' real discount factor for next quarter
#sdf = beta*lambda(+1)/(lambda*piz(+1));

// Final goods
[name='final goods (11)']
a^(1 - 1/mu) = eta^(1/mu)*q^(1 - 1/mu) + (1 - eta)^(1/mu)*m^(1 - 1/mu);
[name='demand for domestic goods']
q = eta*pq^(-mu)*a;
[name='demand for imports']
m = (1 - eta)*pm^(-mu)*a;

// Intermediate goods
[name='production (14)']
t^(1 - 1/xi) = (1 - alpha)^(1/xi)*(z_l*l)^(1 - 1/xi) + alpha^(1/xi)*kbar^(1 - 1/xi);
[name='demand for labour']
w = mc*z_l*((1 - alpha)*t/(z_l*l))^(1/xi);
[name='demand for effective capital']
rk = mc*(alpha*t/kbar)^(1/xi);
[name='effective capital (18)']
kbar = u*k(-1)/piz;
#utilisation_cost = phi_u1*(exp(phi_u2*(u - 1)) - 1)*k(-1)/piz;
[name='capital utilisation (19)']
rk = phi_u1*phi_u2*exp(phi_u2*(u - 1));

// Capital. A firm takes last quarter's investment rate, an aggregate, as given.
[name='investment rate']
ik = inve*piz/k(-1);
[name='capital accumulation (20, 21)']
k = (1 - delta + ik - phi_i1/2*(ik - ik_ss - z_i)^2 - phi_i2/2*(ik - ik(-1))^2)*k(-1)/piz;
[name='investment']
1 = tq*(1 - phi_i1*(ik - ik_ss - z_i) - phi_i2*(ik - ik(-1)));
[name='value of capital']
tq = sdf*(rk(+1)*u(+1) - phi_u1*(exp(phi_u2*(u(+1) - 1)) - 1) - ik(+1) + tq(+1)*k(+1)*piz(+1)/k);

// Prices are set in the buyer's currency. Changing one costs a share gam of revenue, and dgam is
// the derivative of gam by the log of the price. The paper omits the first square in (23) and (24).
#gam_q = phi_q1/2*(piq/pi_ss - 1)^2 + phi_q2/2*(piq/piq(-1) - 1)^2;
[name='cost of changing domestic prices (23)']
dgam_q = phi_q1*(piq/pi_ss - 1)*piq/pi_ss + phi_q2*(piq/piq(-1) - 1)*piq/piq(-1);
[name='domestic price setting']
(theta - 1)*(1 - gam_q)*pq + dgam_q*pq = theta*mc + sdf*piz(+1)*q(+1)/q*dgam_q(+1)*pq(+1);
#gam_x = phi_x1/2*(pix/pi_ss - 1)^2 + phi_x2/2*(pix/pix(-1) - 1)^2;
[name='cost of changing export prices (24)']
dgam_x = phi_x1*(pix/pi_ss - 1)*pix/pi_ss + phi_x2*(pix/pix(-1) - 1)*pix/pix(-1);
[name='export price setting']
((theta_f - 1)*(1 - gam_x) + dgam_x)*rer*px
    = theta_f*mc + sdf*piz(+1)*x(+1)/x*dgam_x(+1)*rer(+1)*px(+1);
// Foreign exporters mirror Norwegian ones, and discount at the foreign interest rate.
#gam_m = phi_m1/2*(pim/pi_ss - 1)^2 + phi_m2/2*(pim/pim(-1) - 1)^2;
[name='cost of changing import prices']
dgam_m = phi_m1*(pim/pi_ss - 1)*pim/pi_ss + phi_m2*(pim/pim(-1) - 1)*pim/pim(-1);
[name='import price setting']
((theta_f - 1)*(1 - gam_m) + dgam_m)*pm/rer
    = theta_f*mcf + pif(+1)/Rf*piz(+1)*m(+1)/m*dgam_m(+1)*pm(+1)/rer(+1);
[name='domestic price inflation']
piq = pic*pq/pq(-1);
[name='export price inflation']
pix = pif*px/px(-1);
[name='import price inflation']
pim = pic*pm/pm(-1);

// Households. Savers set wages, and spenders work the same hours at the same wage.
#gam_w = phi_w/2*(piw/piw(-1) - 1)^2;
[name='marginal utility (27)']
lambda = z_u*(1 - b_c/piz_ss)/(c_sa - b_c*c_sa(-1)/piz);
[name='consumption Euler equation']
1 = sdf*R/pic(+1);
[name='uncovered interest parity']
1 = sdf*(1 - gam_b)*Rf/pif(+1)*rer(+1)/rer;
[name='cost of foreign bonds (31)']
gam_b = phi_b1*(exp(phi_b2*b) - 1)/(exp(phi_b2*b) + 1) + z_b;
[name='cost of changing wages (29)']
dgam_w = phi_w*(piw/piw(-1) - 1)*piw/piw(-1);
[name='wage setting']
((psi - 1)*(1 - gam_w) + dgam_w)*w = psi*l^zeta/lambda + sdf*piz(+1)*l(+1)/l*dgam_w(+1)*w(+1);
[name='wage inflation']
piw = pic*piz*w/w(-1);
[name='consumption of spenders']
c_sp = w*l*(1 - gam_w) - tax_sp;
// Savers pay whatever tax balances the government's budget. Domestic bonds are in zero net supply.
[name='budget of savers (30)']
(1 - slc)*c_sa + b = (1 - slc)*w*l*(1 - gam_w) + div - (g - slc*tax_sp)
    + (1 - gam_b(-1))*Rf(-1)*rer/rer(-1)*b(-1)/(pif*piz);
[name='dividends, with nominal adjustment costs rebated']
div = pq*q + rer*px*x - w*l*(1 - gam_w) - inve - utilisation_cost + transfer;
[name='total consumption']
c = slc*c_sp + (1 - slc)*c_sa;

// Markets. The oil sector pays for its investment out of its own exports (footnote 16).
[name='market for final goods']
a = c + inve + g + oil + utilisation_cost;
[name='market for intermediate goods (25)']
t = q + x;
[name='demand for exports']
x = s_x*y_ss*z_x*(px/px_ss)^(-mu_f)*yf;
[name='GDP at constant prices']
y = c + inve + g + oil + x - m;

// Monetary policy
[name='policy rule']
r_star = lam_r*r_star(-1) + (1 - lam_r)*(lam_pi*inflation + lam_dpi*(inflation - inflation(-1))
    + lam_y*output_gap + lam_dy*(output_gap - output_gap(-1)));
[name='market rate (34)']
log(R/R_ss) = r_star/100 + z_r;
[name='inflation gap']
inflation = 100*log(pic/pi_ss);
[name='output gap, from the technology trend']
output_gap = 100*log(y/y_ss);

// Domestic processes
[name='permanent technology (16)']
log(piz/piz_ss) = rho_z*log(piz(-1)/piz_ss) + e_z/100;
[name='temporary productivity (17)']
log(z_l) = rho_l*log(z_l(-1)) + e_l/100;
[name='competition in goods']
log(theta/theta_ss) = rho_theta*log(theta(-1)/theta_ss) + e_theta/100;
[name='competition in labour']
log(psi/psi_ss) = rho_psi*log(psi(-1)/psi_ss) + e_psi/100;
[name='investment process']
z_i = rho_i*z_i(-1) + ik_ss*e_i/100;
[name='consumption preference']
log(z_u) = rho_u*log(z_u(-1)) + e_u/100;
[name='risk premium']
z_b = rho_b*z_b(-1) + e_b/100;
[name='interest rate spread']
z_r = rho_r*z_r(-1) + e_r/100;
[name='government spending']
log(g/(s_g*y_ss)) = rho_g*log(g(-1)/(s_g*y_ss)) + e_g/100;
[name='oil investment']
log(oil/(s_oil*y_ss)) = rho_oil*log(oil(-1)/(s_oil*y_ss)) + e_oil/100;

// The foreign block is exogenous, and shares the trend in technology.
[name='foreign demand']
log(yf) = rho_yf*log(yf(-1)) + e_yf/100;
[name='foreign preference']
log(z_x) = rho_x*log(z_x(-1)) + e_x/100;
[name='foreign marginal cost']
log(mcf/(1 - 1/theta_f)) = rho_mcf*log(mcf(-1)/(1 - 1/theta_f)) + e_mcf/100;
[name='foreign inflation']
log(pif/pi_ss) = rho_pif*log(pif(-1)/pi_ss) + e_pif/100;
[name='foreign interest rate']
log(Rf/R_ss) = rho_rf*log(Rf(-1)/R_ss) + e_rf/100;

// Measurement. The seven measurement errors are in the shocks block.
[name='observed GDP']
dlngdp = 100*log(piz*y/y(-1));
[name='observed consumption']
dlnc = 100*log(piz*c/c(-1));
[name='observed investment']
dlninve = 100*log(piz*inve/inve(-1));
[name='observed government spending']
dlng = 100*log(piz*g/g(-1));
[name='observed oil investment']
dlnoil = 100*log(piz*oil/oil(-1));
[name='observed exports']
dlnx = 100*log(piz*x/x(-1));
[name='observed hours']
dlnhours = 100*log(l/l(-1));
[name='observed wages']
dlnwage = 100*log(piw);
[name='observed CPI']
dlncpi = 100*log(pic);
[name='observed import prices']
dlnpm = 100*log(pim);
[name='observed interest rate']
robs = 100*log(R);
[name='observed exchange rate']
dlns = 100*log(rer/rer(-1)*pic/pif);
[name='observed foreign demand']
dlnyf = 100*log(piz*yf/yf(-1));
[name='observed foreign interest rate']
robsf = 100*log(Rf);

end;

// Domestic and import prices, the real exchange rate and utilisation are one; net foreign assets
// are zero. The weights alpha and eta deliver the shares of investment and imports.
steady_state_model;
    piz = piz_ss;  pic = pi_ss;  piq = pi_ss;  pim = pi_ss;  pix = pi_ss;  pif = pi_ss;
    piw = pi_ss*piz_ss;
    R_ss = pi_ss*piz_ss/beta;  R = R_ss;  Rf = R_ss;
    theta = theta_ss;  psi = psi_ss;
    z_l = 1;  z_u = 1;  z_x = 1;  yf = 1;  z_i = 0;  z_b = 0;  z_r = 0;
    pq = 1;  pm = 1;  rer = 1;  u = 1;  tq = 1;  b = 0;
    gam_b = 0;  dgam_q = 0;  dgam_x = 0;  dgam_m = 0;  dgam_w = 0;
    r_star = 0;  inflation = 0;  output_gap = 0;

    mc = 1 - 1/theta_ss;
    mcf = 1 - 1/theta_f;
    px_ss = mc/mcf;  px = px_ss;
    rk = piz_ss/beta - 1 + delta;
    phi_u1 = rk/phi_u2;
    ik_ss = piz_ss - 1 + delta;  ik = ik_ss;
    alpha = s_inve/ik_ss*(rk/mc)^xi;
    w = ((mc^(1 - xi) - alpha*rk^(1 - xi))/(1 - alpha))^(1/(1 - xi));
    l_y = (1 - alpha)*(w/mc)^(-xi);
    s_c = 1 - s_inve - s_g - s_oil - s_x + s_m;
    // The net tax on spenders makes both types consume the same.
    l = ((1 - 1/psi_ss)*w*l_y/s_c)^(1/(1 + zeta));
    y_ss = l/l_y;  y = y_ss;  t = y;
    c = s_c*y;  c_sa = c;  c_sp = c;  lambda = 1/c;
    tax_sp = w*l - c;
    inve = s_inve*y;  g = s_g*y;  oil = s_oil*y;  x = s_x*y;  m = s_m*y;
    kbar = inve/ik_ss;  k = piz_ss*kbar;
    q = t - x;  a = q + m;  eta = q/a;
    transfer = m - px*x - oil;
    div = q + px*x - w*l - inve + transfer;

    dlngdp = 100*log(piz_ss);  dlnc = dlngdp;  dlninve = dlngdp;  dlng = dlngdp;
    dlnoil = dlngdp;  dlnx = dlngdp;  dlnyf = dlngdp;  dlnhours = 0;  dlns = 0;
    dlncpi = 100*log(pi_ss);  dlnpm = dlncpi;  dlnwage = dlncpi + dlngdp;
    robs = 100*log(R_ss);  robsf = robs;
end;

varobs dlngdp dlnc dlninve dlng dlnoil dlnx dlnhours dlnwage dlncpi dlnpm robs dlns dlnyf robsf;

// Our priors: shape, mean, standard deviation
estimated_params;
    slc, beta_pdf, 0.3, 0.1;
    b_c, beta_pdf, 0.7, 0.1;
    zeta, gamma_pdf, 3, 0.5;
    mu, gamma_pdf, 0.8, 0.2;
    mu_f, gamma_pdf, 0.8, 0.2;
    phi_u2, gamma_pdf, 0.4, 0.15;
    phi_i1, gamma_pdf, 10, 5;
    phi_i2, gamma_pdf, 80, 40;
    phi_q1, gamma_pdf, 150, 60;
    phi_q2, gamma_pdf, 50, 30;
    phi_x1, gamma_pdf, 150, 60;
    phi_x2, gamma_pdf, 50, 30;
    phi_m1, gamma_pdf, 150, 60;
    phi_m2, gamma_pdf, 50, 30;
    phi_w, gamma_pdf, 200, 100;
    phi_b2, gamma_pdf, 0.02, 0.01;
    lam_r, beta_pdf, 0.8, 0.1;
    lam_pi, normal_pdf, 1.8, 0.2;
    lam_dpi, normal_pdf, 0.2, 0.1;
    lam_y, gamma_pdf, 0.125, 0.05;
    lam_dy, normal_pdf, 0.1, 0.05;
    rho_z, beta_pdf, 0.3, 0.15;
    rho_l, beta_pdf, 0.7, 0.15;
    rho_theta, beta_pdf, 0.5, 0.15;
    rho_psi, beta_pdf, 0.5, 0.15;
    rho_i, beta_pdf, 0.5, 0.15;
    rho_u, beta_pdf, 0.5, 0.15;
    rho_b, beta_pdf, 0.7, 0.15;
    rho_r, beta_pdf, 0.5, 0.15;
    rho_g, beta_pdf, 0.7, 0.15;
    rho_oil, beta_pdf, 0.7, 0.15;
    rho_yf, beta_pdf, 0.7, 0.15;
    rho_x, beta_pdf, 0.7, 0.15;
    rho_mcf, beta_pdf, 0.5, 0.15;
    rho_pif, beta_pdf, 0.5, 0.15;
    rho_rf, beta_pdf, 0.7, 0.15;
    stderr e_z, gamma_pdf, 0.3, 0.15;
    stderr e_l, gamma_pdf, 0.7, 0.35;
    stderr e_theta, gamma_pdf, 15, 7.5;
    stderr e_psi, gamma_pdf, 40, 20;
    stderr e_i, gamma_pdf, 15, 7.5;
    stderr e_u, gamma_pdf, 3, 1.5;
    stderr e_b, gamma_pdf, 0.4, 0.2;
    stderr e_r, gamma_pdf, 0.15, 0.075;
    stderr e_g, gamma_pdf, 1, 0.5;
    stderr e_oil, gamma_pdf, 6, 3;
    stderr e_yf, gamma_pdf, 1, 0.5;
    stderr e_x, gamma_pdf, 2, 1;
    stderr e_mcf, gamma_pdf, 10, 5;
    stderr e_pif, gamma_pdf, 0.3, 0.15;
    stderr e_rf, gamma_pdf, 0.1, 0.05;
    stderr dlnc, gamma_pdf, 0.4, 0.2;
    stderr dlninve, gamma_pdf, 2.5, 1.25;
    stderr dlng, gamma_pdf, 0.8, 0.4;
    stderr dlnoil, gamma_pdf, 4, 2;
    stderr dlnx, gamma_pdf, 1, 0.5;
    stderr dlnhours, gamma_pdf, 0.4, 0.2;
    stderr dlnwage, gamma_pdf, 0.8, 0.4;
end;

estimated_params_init(use_calibration);
end;

stoch_simul(order=1, irf=20, nograph) dlngdp dlncpi dlnwage robs dlns output_gap;
