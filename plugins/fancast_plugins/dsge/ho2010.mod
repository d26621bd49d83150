// ho2010: the open-economy UK model of Harrison and Oomen (2010), "Evaluating and estimating a DSGE
// model for the United Kingdom", Bank of England Working Paper 380.
//
// This is Fancast's reconstruction, not the authors' own code. The foreign VAR is our estimate, on
// other data than theirs. docs/models.md lists our readings and departures.
//
// Variables are log deviations from trend, in fractions (0.01 is 1%); rates are quarterly.
//
//   variant       built-in name       parameters           shocks
//   "estimated"   ho2010              Table G, the mode    11
//   "calibrated"  ho2010-calibrated   Table B              7
//   "flexible"    ho2010-flexible     Table B              7    flexible prices and wages
//   "rbc"         ho2010-rbc          Table B              7    nor habits or adjustment costs
//
// In Dynare, choose one with: dynare ho2010 -Dvariant="rbc"

@#ifndef variant
    @#define variant = "estimated"
@#endif
@#if variant != "estimated" && variant != "calibrated" && variant != "flexible" && variant != "rbc"
    @#error "variant must be estimated, calibrated, flexible or rbc"
@#endif
@#define flexible = variant == "flexible" || variant == "rbc"

var
    // Households
    uc          (long_name='Marginal utility of consumption')
    c           (long_name='Consumption')
    ch          (long_name='Consumption of domestic goods')
    cm          (long_name='Consumption of imports')
    k           (long_name='Capital')
    inve        (long_name='Investment')
    z           (long_name='Capital utilisation')
    mrs         (long_name='Marginal rate of substitution')
    wdot        (long_name='Nominal wage inflation')
    w           (long_name='Real wage')
    nfa         (long_name='Net foreign assets, as a level')
    // Firms
    yv          (long_name='Value added (GDP)')
    h           (long_name='Hours worked')
    ks          (long_name='Capital services')
    rk          (long_name='Rental rate of capital')
    mc          (long_name='Marginal cost')
    yh          (long_name='Output for the home market')
    yx          (long_name='Output for export')
    yhv         (long_name='Value added in home output')
    yxv         (long_name='Value added in exports')
    mih         (long_name='Imports used in home output')
    mix         (long_name='Imports used in exports')
    x           (long_name='Exports')
    // Prices, relative to the CPI
    ph          (long_name='Price of home output')
    px          (long_name='Price of exports')
    pm          (long_name='Price of imports')
    phv         (long_name='Price of value added for the home market')
    pxv         (long_name='Price of value added for export')
    pxvf        (long_name='Price of value added for export, in foreign currency')
    mu_hv       (long_name='Markup at home')
    mu_xv       (long_name='Markup on exports')
    q           (long_name='Real exchange rate (up is an appreciation)')
    // Inflation and interest rates
    pdot        (long_name='CPI inflation')
    pdot_hv     (long_name='Domestic producer price inflation')
    pdot_xv     (long_name='Export producer price inflation')
    pdot_m      (long_name='Import price inflation')
    rg          (long_name='Policy rate')
    rrg         (long_name='Real interest rate')
    rrf         (long_name='World real interest rate')
    // Exogenous processes
    tfp         (long_name='Total factor productivity')
    g           (long_name='Government spending')
    mp          (long_name='Monetary policy disturbance')
    z_con       (long_name='Consumption preference')
    z_hw        (long_name='Labour supply')
    z_inf       (long_name='Price markup disturbance')
    z_inv       (long_name='Investment adjustment cost')
    cf          (long_name='World demand')
    pdotf       (long_name='World inflation')
    pxf         (long_name='Relative world export price')
    rf          (long_name='World interest rate')
    // For reports
    m           (long_name='Total imports')
    output_gap  (long_name='Output gap, in per cent')
;

varexo
    e_tfp       (long_name='Total factor productivity')
    e_g         (long_name='Government spending')
    e_mp        (long_name='Monetary policy')
@#if variant == "estimated"
    e_con       (long_name='Consumption preference')
    e_hw        (long_name='Labour supply')
    e_inf       (long_name='Price markup (lowers inflation)')
    e_inv       (long_name='Investment adjustment cost (lowers investment)')
@#endif
    e_cf        (long_name='World demand')
    e_pdotf     (long_name='World inflation')
    e_pxf       (long_name='World export price')
    e_rf        (long_name='World interest rate')
;

parameters
    // Steady state
    beta        (long_name='Discount factor')
    delta       (long_name='Depreciation rate')
    sig_m       (long_name='Elasticity of substitution between home and imported goods')
    sig_w       (long_name='Elasticity of substitution between types of labour')
    sig_y       (long_name='Elasticity of substitution between capital and labour')
    sig_x       (long_name='Price elasticity of export demand')
    chi_bf      (long_name='Cost of holding foreign bonds')
    s_labour    (long_name='Labour income over value added')
    s_inve      (long_name='Investment over value added')
    s_g         (long_name='Government spending over value added')
    s_x         (long_name='Exports over value added')
    s_trade     (long_name='Trade surplus over value added')
    cm_ch       (long_name='Imported over domestic consumption')
    xv_hv       (long_name='Value-added content of exports over that of home output')
    // Dynamics
    psi_hab     (long_name='Habit formation')
    psi_w       (long_name='Probability of resetting a wage')
    psi_pm      (long_name='Probability of resetting an import price')
    sig_c       (long_name='Intertemporal elasticity of substitution')
    sig_h       (long_name='Labour supply elasticity')
    eps_hv      (long_name='Indexation: domestic prices')
    eps_xv      (long_name='Indexation: export prices')
    eps_w       (long_name='Indexation: wages')
    eps_m       (long_name='Indexation: import prices')
    eps_k       (long_name='Weight of past growth in capital adjustment costs')
    chi_hv      (long_name='Price adjustment cost: domestic prices')
    chi_xv      (long_name='Price adjustment cost: export prices')
    chi_k       (long_name='Capital adjustment cost')
    sig_z       (long_name='Curvature of the cost of utilisation')
    th_rg       (long_name='Interest rate smoothing')
    th_p        (long_name='Policy response to inflation')
    th_y        (long_name='Policy response to the output gap')
    rho_tfp     (long_name='Persistence: total factor productivity')
    rho_g       (long_name='Persistence: government spending')
@#if variant == "estimated"
    rho_hw      (long_name='Persistence: labour supply')
    rho_con     (long_name='Persistence: consumption preference')
    rho_inf     (long_name='Persistence: price markup')
    rho_inv     (long_name='Persistence: investment adjustment cost')
@#endif
;

// Table A and the targets of appendix A
beta = 0.99;  delta = 0.025;  sig_m = 1.77;  sig_w = 8.3;
sig_y = 0.5;  sig_x = 1.5;  chi_bf = 0.01;  s_labour = 0.70;
s_inve = 0.14;  s_g = 0.19;  s_x = 0.20;  s_trade = 0.01;
cm_ch = 0.14;  xv_hv = 0.8;

@#if variant == "estimated"
// Posterior mode, Table G
psi_hab = 0.404;  psi_w = 0.177;  psi_pm = 0.081;  sig_c = 0.153;
sig_h = 0.145;  eps_hv = 0.241;  eps_xv = 0.107;  eps_w = 0.571;
eps_m = 0.164;  eps_k = 0.019;  chi_hv = 227.678;  chi_xv = 52.029;
chi_k = 181.784;  sig_z = 0.346;  th_rg = 0.873;  th_p = 1.081;
th_y = 0.116;  rho_tfp = 0.996;  rho_g = 0.982;  rho_hw = 0.001;
rho_con = 0.966;  rho_inf = 0.295;  rho_inv = 0.932;
@#else
// Table B
psi_hab = 0.69;  psi_w = 0.21;  psi_pm = 0.40;  sig_c = 0.66;
sig_h = 0.43;  eps_hv = 0.26;  eps_xv = 0.14;  eps_w = 0.58;
eps_m = 0.17;  eps_k = 0.50;  chi_hv = 326;  chi_xv = 43;
chi_k = 201;  sig_z = 0.56;  th_rg = 0.87;  th_p = 1.87;
th_y = 0.11;  rho_tfp = 0.89;  rho_g = 0.96;
@#endif
@#if variant == "rbc"
psi_hab = 0;
@#endif

model(linear);

// Steady state, solved from the targets because Table A's values are rounded. Value added and all
// relative prices are one.
#chi_z = 1/beta - 1 + delta;
#mc_ss = s_labour + chi_z*s_inve/delta;
#sig_b = 1/(1 - mc_ss);
#phi_h = s_labour/mc_ss;
#ch_ss = (1 - s_trade - s_inve - s_g)/(1 + cm_ch);
#cm_ss = cm_ch*ch_ss;
#yh_ss = ch_ss + s_inve + s_g;
#kap_hv = 1/(yh_ss + xv_hv*s_x);
#kap_xv = xv_hv*kap_hv;
#mih_ss = (1 - kap_hv)*yh_ss;
#mix_ss = (1 - kap_xv)*s_x;
#nfa_ss = -s_trade*beta/(1 - beta);
// Habits are multiplicative.
#hab = psi_hab*(1 - sig_c);

// Households
[name='marginal utility']
uc = (hab*c(-1) - c)/sig_c + z_con;
[name='consumption Euler equation']
c = (c(+1) + hab*c(-1) - sig_c*rrg + sig_c*(z_con - z_con(+1)))/(1 + hab);
[name='demand for domestic goods']
ch = c - sig_m*ph;
[name='demand for imported goods']
cm = c - sig_m*pm;
[name='consumer spending']
(ch_ss + cm_ss)*c = ch_ss*(ph + ch) + cm_ss*(pm + cm);
[name='demand for capital']
@#if variant == "rbc"
0 =
@#else
chi_k*((1 + beta*eps_k)*(k - k(-1)) - beta*(k(+1) - k) - eps_k*(k(-1) - k(-2))) =
@#endif
    beta*chi_z*rk(+1) + beta*(1 - delta)*ph(+1) - ph - rrg - z_inv + beta*z_inv(+1);
[name='investment']
inve = (k - k(-1))/delta + k(-1) + chi_z/delta*z;
[name='capital utilisation']
@#if variant == "rbc"
z = 0;
@#else
z = (rk - ph)/sig_z;
@#endif
// The coefficient of z_hw is illegible. Table G's size of that shock fits UK wages with this one.
[name='marginal rate of substitution']
mrs = (h - z_hw)/sig_h - uc;
[name='wage inflation']
wdot = pdot + w - w(-1);

// Production
[name='value added']
yv = tfp + phi_h*h + (1 - phi_h)*ks;
[name='demand for labour']
h = yv - sig_y*(w - mc) + (sig_y - 1)*tfp;
[name='demand for capital services']
ks = yv - sig_y*(rk - mc) + (sig_y - 1)*tfp;
[name='capital services']
ks = z + k(-1);
[name='value added in home output']
yhv = yh;
[name='imports in home output']
mih = yh;
[name='value added in exports']
yxv = yx;
[name='imports in exports']
mix = yx;

// Price and wage setting
@#if flexible
[name='flexible wages']
w = mrs;
[name='flexible domestic prices']
mu_hv = 0;
[name='flexible export prices']
mu_xv = 0;
[name='flexible import prices']
pm = pxf - q;
@#else
#slope_w = psi_w*(1 - beta*(1 - psi_w))/((1 - psi_w)*(1 + sig_w/sig_h));
#slope_m = psi_pm*(1 - beta*(1 - psi_pm))/(1 - psi_pm);
[name='wage Phillips curve']
wdot = (slope_w*(mrs - w) + beta*wdot(+1) + eps_w*wdot(-1))/(1 + beta*eps_w);
[name='domestic Phillips curve']
pdot_hv = (-(sig_b - 1)/chi_hv*mu_hv + beta*pdot_hv(+1) + eps_hv*pdot_hv(-1))/(1 + beta*eps_hv)
    - z_inf;
[name='export Phillips curve']
pdot_xv = (-(sig_b - 1)/chi_xv*mu_xv + beta*pdot_xv(+1) + eps_xv*pdot_xv(-1))/(1 + beta*eps_xv);
[name='import Phillips curve']
pdot_m = (slope_m*(pxf - q - pm) + beta*pdot_m(+1) + eps_m*pdot_m(-1))/(1 + beta*eps_m);
@#endif
[name='domestic markup']
phv = mu_hv + mc;
[name='export markup']
pxv = mu_xv + mc;
[name='export price in foreign currency']
pxvf = q + pxv;
[name='price of home output']
ph = kap_hv*phv + (1 - kap_hv)*pm;
[name='price of exports']
px = kap_xv*pxv + (1 - kap_xv)*pm;
[name='domestic producer price inflation']
pdot_hv = pdot + phv - phv(-1);
[name='export producer price inflation']
pdot_xv = pdotf + pxvf - pxvf(-1);
[name='import price inflation']
pdot_m = pdot + pm - pm(-1);

// Markets
[name='market for value added']
yv = kap_hv*yh_ss*yhv + kap_xv*s_x*yxv;
[name='home market']
yh_ss*yh = ch_ss*ch + s_inve*inve + s_g*g;
[name='export market']
yx = x;
[name='demand for exports']
x = cf - sig_x*(q + px - pxf);
[name='uncovered interest parity']
q(+1) - q + chi_bf*nfa = rrf - rrg;
[name='net foreign assets']
nfa = nfa(-1)/beta + nfa_ss/beta*(rf(-1) - pdotf + q(-1) - q)
    + s_x*(px + yx) - cm_ss*(pm + cm) - mih_ss*(pm + mih) - mix_ss*(pm + mix);
[name='real interest rate']
rrg = rg - pdot(+1);
[name='world real interest rate']
rrf = rf - pdotf(+1);
[name='policy rule']
rg = th_rg*rg(-1) + (1 - th_rg)*(th_p*pdot + th_y*(yv - tfp)) + mp;

// Domestic processes. The stderr of the four added shocks (section 3.3.2) is unconditional.
[name='productivity process']
tfp = rho_tfp*tfp(-1) + e_tfp;
[name='government spending process']
g = rho_g*g(-1) + e_g;
[name='monetary policy process']
mp = e_mp;
@#for added in ["con", "hw", "inf", "inv"]
[name='added process z_@{added}']
@#if variant == "estimated"
z_@{added} = rho_@{added}*z_@{added}(-1) + sqrt(1 - rho_@{added}^2)*e_@{added};
@#else
z_@{added} = 0;
@#endif
@#endfor

// The foreign VAR(4), with shocks of unit variance, made orthogonal in the order of its equations.
// `python tests/replications/ho2010.py --write` estimates it and writes the lines between the marks.
// >>> foreign VAR
[name='world demand']
cf =
    + 1.063857*cf(-1) - 0.365895*pdotf(-1) + 0.249659*pxf(-1) + 0.507321*rf(-1)
    - 0.158581*cf(-2) + 0.058466*pdotf(-2) - 0.137111*pxf(-2) - 1.770773*rf(-2)
    - 0.047327*cf(-3) + 0.017186*pdotf(-3) - 0.028136*pxf(-3) + 1.086866*rf(-3)
    + 0.028383*cf(-4) - 0.076578*pdotf(-4) - 0.000591*pxf(-4) - 0.681949*rf(-4)
    + 0.006136*e_cf;
[name='world inflation']
pdotf =
    + 0.055616*cf(-1) + 0.476055*pdotf(-1) + 0.158504*pxf(-1) + 0.953418*rf(-1)
    - 0.130236*cf(-2) - 0.048685*pdotf(-2) - 0.277851*pxf(-2) - 0.535983*rf(-2)
    + 0.023159*cf(-3) + 0.537996*pdotf(-3) + 0.102929*pxf(-3) - 0.694010*rf(-3)
    + 0.047896*cf(-4) - 0.178980*pdotf(-4) + 0.002817*pxf(-4) + 0.126990*rf(-4)
    + 0.000220*e_cf + 0.003602*e_pdotf;
[name='world export price']
pxf =
    + 0.069025*cf(-1) + 0.224827*pdotf(-1) + 0.943425*pxf(-1) + 0.114828*rf(-1)
    - 0.096272*cf(-2) - 0.045485*pdotf(-2) - 0.035710*pxf(-2) - 0.067183*rf(-2)
    + 0.020062*cf(-3) + 0.113816*pdotf(-3) + 0.225167*pxf(-3) - 0.405747*rf(-3)
    + 0.028708*cf(-4) - 0.036977*pdotf(-4) - 0.205676*pxf(-4) + 0.322159*rf(-4)
    - 0.000701*e_cf + 0.000285*e_pdotf + 0.005431*e_pxf;
[name='world interest rate']
rf =
    + 0.059527*cf(-1) - 0.031575*pdotf(-1) + 0.047203*pxf(-1) + 1.183911*rf(-1)
    - 0.043490*cf(-2) + 0.044310*pdotf(-2) - 0.081553*pxf(-2) - 0.267399*rf(-2)
    - 0.009060*cf(-3) + 0.038412*pdotf(-3) + 0.018959*pxf(-3) + 0.174210*rf(-3)
    + 0.005262*cf(-4) - 0.016540*pdotf(-4) + 0.017991*pxf(-4) - 0.147326*rf(-4)
    + 0.000104*e_cf + 0.000435*e_pdotf + 0.000212*e_pxf + 0.001091*e_rf;
// <<< foreign VAR

[name='total imports']
(cm_ss + mih_ss + mix_ss)*m = cm_ss*cm + mih_ss*mih + mix_ss*mix;
[name='output gap']
output_gap = 100*(yv - tfp);

end;

shocks;
@#if variant == "estimated"
    var e_tfp; stderr 0.009;
    var e_g; stderr 0.048;
    var e_mp; stderr 0.003;
    var e_con; stderr 0.366;
    var e_hw; stderr 1.866;
    var e_inf; stderr 0.007;
    var e_inv; stderr 0.355;
@#else
    var e_tfp; stderr 0.006;
    var e_g; stderr 0.008;
    var e_mp; stderr 0.0007;
@#endif
    var e_cf; stderr 1;
    var e_pdotf; stderr 1;
    var e_pxf; stderr 1;
    var e_rf; stderr 1;
end;

varobs yv c inve h w rg pdot cf rf pdotf pxf;

@#if variant == "estimated"
// Priors, Table G. Its inverse gammas have two degrees of freedom, and so no variance. We cut
// its normals at zero: name, initial value (given below), bounds, shape, mean, s.d.
estimated_params;
    psi_hab, beta_pdf, 0.69, 0.05;
    psi_w, beta_pdf, 0.21, 0.05;
    psi_pm, beta_pdf, 0.40, 0.15;
    sig_c, , 0, inf, normal_pdf, 0.66, 0.198;
    sig_h, , 0, inf, normal_pdf, 0.43, 0.107;
    eps_hv, beta_pdf, 0.26, 0.1;
    eps_xv, beta_pdf, 0.14, 0.05;
    eps_w, beta_pdf, 0.58, 0.145;
    eps_m, beta_pdf, 0.17, 0.05;
    eps_k, beta_pdf, 0.50, 0.25;
    chi_hv, , 0, inf, normal_pdf, 326, 97.8;
    chi_xv, , 0, inf, normal_pdf, 43, 12.5;
    chi_k, , 0, inf, normal_pdf, 201, 60.3;
    sig_z, , 0, inf, normal_pdf, 0.56, 0.168;
    th_rg, beta_pdf, 0.87, 0.05;
    th_p, , 0, inf, normal_pdf, 1.87, 0.281;
    th_y, , 0, inf, normal_pdf, 0.11, 0.027;
    rho_tfp, beta_pdf, 0.89, 0.05;
    rho_g, beta_pdf, 0.96, 0.025;
    rho_hw, uniform_pdf, , , 0, 1;
    rho_con, uniform_pdf, , , 0, 1;
    rho_inf, uniform_pdf, , , 0, 1;
    rho_inv, uniform_pdf, , , 0, 1;
    stderr e_g, inv_gamma_pdf, 0.009, inf;
    stderr e_hw, inv_gamma_pdf, 0.01, inf;
    stderr e_mp, inv_gamma_pdf, 0.001, inf;
    stderr e_tfp, inv_gamma_pdf, 0.006, inf;
    stderr e_con, inv_gamma_pdf, 0.025, inf;
    stderr e_inf, inv_gamma_pdf, 0.006, inf;
    stderr e_inv, inv_gamma_pdf, 0.06, inf;
end;

// Near the mode on our data. From the paper's, a search stalls at the edge of determinacy.
estimated_params_init;
    psi_hab, 0.64;  psi_w, 0.25;  psi_pm, 0.12;  sig_c, 0.19;  sig_h, 0.28;  eps_hv, 0.16;
    eps_xv, 0.13;  eps_w, 0.62;  eps_m, 0.16;  eps_k, 0.94;  chi_hv, 400;  chi_xv, 40;
    chi_k, 225;  sig_z, 0.63;  th_rg, 0.9;  th_p, 1.1;  th_y, 0.125;  rho_tfp, 0.93;
    rho_g, 0.94;  rho_hw, 0.05;  rho_con, 0.85;  rho_inf, 0.42;  rho_inv, 0.1;
    stderr e_g, 0.047;  stderr e_hw, 1.2;  stderr e_mp, 0.0026;  stderr e_tfp, 0.008;
    stderr e_con, 0.13;  stderr e_inf, 0.0065;  stderr e_inv, 0.155;
end;
@#endif

stoch_simul(order=1, irf=20, nograph) yv c inve h w rg pdot;
